// Turns the comments of an example into calls that check them. docs/reference/README.md explains the notation.
import ts from "typescript-5"

export const parse = (code) => ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true)

export const nodesOf = (node) => [node, ...node.getChildren().flatMap(nodesOf)]

const wordsOf = (line) =>
  (line.match(/(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|[^\s'"\\])+/g) ?? []).map((word) =>
    word.replace(
      /'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)/g,
      (_, single, double, escaped) => single ?? escaped ?? double.replace(/\\(["\\$`])/g, "$1")
    )
  )

const withBreaks = (text) => text.replaceAll("\\n", "\n")

/** `[echo text |] [NAME=value …] name words…` */
const commandOf = (line) => {
  const words = wordsOf(line)
  const echoed = words[0] === "echo" ? words.splice(0, words.indexOf("|") + 1).slice(1, -1) : undefined
  const start = words.findIndex((word) => !/^\w+=/.test(word))
  return {
    line,
    name: words[start].replace(/-(.)/g, (_, letter) => letter.toUpperCase()),
    argv: words.slice(start + 1),
    env: Object.fromEntries(words.slice(0, start).map((word) => word.split(/=(.*)/s, 2))),
    stdin: echoed && `${withBreaks(echoed.join(" "))}\n`
  }
}

const setUp = String.raw`// (?:file \S+:|answers:)(?: .*)?\n`
/** The lines that set a command up, the command, and what it prints. */
const transcript = new RegExp(String.raw`^((?:${setUp})*)// \$ (.*)\n((?:(?!(?:${setUp})*// \$ )//(?: .*)?\n)*)`, "gm")

const stepOf = (before, line, after) => {
  const files = [...before.matchAll(/^\/\/ file (\S+): ?(.*)/gm)].map(([, path, text]) => [path, withBreaks(text)])
  const shown = after.match(/(?<=^\/\/).*/gm)?.map((text) => text.slice(1)) ?? []
  const exitCode = /^exit \d+$/.test(shown.at(-1)) ? Number(shown.pop().slice("exit ".length)) : 0
  const answers = /^\/\/ answers: ?(.*)/m.exec(before)?.[1].split(/, ?/)
  return { ...commandOf(line), files: Object.fromEntries(files), answers, shown, exitCode }
}

/** The commands of an example, each with what it should print. */
export const stepsOf = (code) => [...`${code}\n`.matchAll(transcript)].map(([, ...parts]) => stepOf(...parts))

/** The arrow may start the next line. There the value may go on, in comment lines that are indented or close it. */
const arrow = /^ *\/\/ => (.*)|^\n *\/\/ => (.*(?:\n *\/\/ [ \]})].*)*)/

const withValueChecks = (code) => {
  const edits = nodesOf(parse(code))
    .filter(ts.isExpressionStatement)
    .flatMap((statement) => {
      const [comment, beside, below] = arrow.exec(code.slice(statement.end)) ?? []
      if (comment === undefined) return []
      const value = (beside ?? below).replace(/\n *\/\//g, "\n")
      return [
        { from: statement.getStart(), to: statement.getStart(), text: `;$check.value(${statement.end}, (` },
        { from: statement.expression.end, to: statement.end + comment.length, text: `), ${value}\n);` }
      ]
    })
  return edits
    .sort((a, b) => b.from - a.from)
    .reduce((result, { from, to, text }) => result.slice(0, from) + text + result.slice(to), code)
}

/** How many results an example shows. One that is misplaced, or never reached, is counted here and not checked. */
export const resultsIn = (code) => code.match(/\/\/ (=>|\$) /g)?.length ?? 0

/** The code, with each result that it shows as a call of `$check`. */
export const withChecks = (code) =>
  withValueChecks(
    `${code}\n`.replace(transcript, (_, ...parts) => {
      const step = stepOf(...parts)
      return `;await $check.command(${step.name}, ${JSON.stringify(step)});\n`
    })
  )
