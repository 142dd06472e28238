/**
 * Chooses the format of a file whose name does not settle it. Files called `.ini` hold the plain format or TOML too,
 * so a text is INI only where those refuse it or give the same values.
 */
import * as Effect from "#seam/Effect"
import { type FormatName, loadParser, type Parser } from "./choose.js"
import { ownerOf } from "./dialects.js"
import { withDoubts } from "./doubts.js"
import { type Entry, lineEnd, type Mapping, type Node, unlessRefused } from "./tree.js"

export interface Guess {
  readonly format: FormatName
  readonly parse: Parser
  /** What else the file may be, in which case a write could break it. */
  readonly doubt?: string | undefined
}

const iniName = /(\.ini|\.cfg|\.cnf|[\\/]\.(npmrc|gitconfig|editorconfig))$/i
const npmSetting = /^(\/\/|@)[^\s=]+ ?=/m

/** The format that the text looks like. It is plain unless a line is typical of JSON, YAML or TOML. */
const byText = (lines: ReadonlyArray<string>): FormatName => {
  const first = lines.find((line) => line !== "" && !line.startsWith("#")) ?? ""
  if (/^(\{|\/[/*])/.test(first)) return "json"
  if (/^(---|[^\s=:]+:(\s|$))/.test(first)) return "yaml"
  return lines.some((line) => /^\[[^\]]+\]/.test(line)) ? "toml" : "plain"
}

/**
 * Whether a line can only be TOML. A TOML file with a mistake must not be read as INI, where its lists would be text.
 */
const isTomlOnly = (line: string): boolean =>
  /^(\[\[|[\w."'-]+\s*=\s*("""|'''|\[\s*($|["'\]{[]|[\d.]+\s*(,|\]\s*($|#)))|\{\s*[\w"-]+\s*=))/.test(line)

const looksLikeIni = (lines: ReadonlyArray<string>, usual: FormatName): boolean => {
  if (usual === "yaml" || lines.some(isTomlOnly)) return false
  if (usual === "json")
    return !lines.some((line) => line.startsWith("{")) && lines.some((line) => npmSetting.test(line))
  return lines.some((line) => /^[[;]/.test(line) || npmSetting.test(line))
}

const leavesOf = ({ entries }: Mapping, above = ""): Array<readonly [string, Node]> =>
  entries.flatMap(({ key, value }) =>
    value._tag === "Mapping" && !value.braced ? leavesOf(value, `${above}${key}.`) : [[above + key, value] as const]
  )

const valuesOf = (root: Mapping): string =>
  JSON.stringify(
    leavesOf(root).map(([key, node]) => [key, node._tag === "Scalar" ? (node.decimal ?? node.text) : null])
  )

const hasOnlyBareValues = (root: Mapping): boolean =>
  leavesOf(root).every(([, node]) => node._tag === "Scalar" && node.type !== undefined)

/** Marks a `name = value` line that a reader of INI would take otherwise. */
const flagged = (text: string, entry: Entry): Entry => {
  const rest = text.slice(entry.keyEnd, lineEnd(text, entry.keyEnd))
  if (entry.value._tag !== "Scalar" || !/^\s*=/.test(rest)) return entry
  if (!/^["';]|\s;/.test(entry.value.text) && !/^\s*=\s+#\S/.test(rest)) return entry
  const warning =
    'this file is read in the plain format, where quotes and ";" are text and " #" starts a comment; ' +
    'a first line "; INI" has it read as INI'
  return { ...entry, value: { ...entry.value, warning } }
}

const withWarnings =
  (parse: Parser): Parser =>
  (text) => {
    const root = parse(text)
    return { ...root, entries: root.entries.map((entry) => flagged(text, entry)) }
  }

/** If no format accepts the text, this gives the format whose error will fit best. */
const byNameAndText = (path: string, text: string): Effect.Effect<Guess> =>
  Effect.gen(function* () {
    const lines = text.split("\n").map((line) => line.trim())
    const format = /\.conf$/i.test(path) ? "plain" : byText(lines)
    const usual: Guess = { format, parse: yield* loadParser(format) }
    const ini: Guess = { format: "ini", parse: yield* loadParser("ini") }
    const isNamedIni = iniName.test(path)
    const root = unlessRefused(() => usual.parse(text))
    if (root === undefined) return isNamedIni || looksLikeIni(lines, format) ? ini : usual
    if (format === "yaml" || root.braced) return usual

    const asIni = unlessRefused(() => ini.parse(text))
    if (format === "json")
      return asIni !== undefined && npmSetting.test(text) ? ini : { ...usual, doubt: "JSON or something else" }
    const agree = asIni !== undefined && valuesOf(asIni) === valuesOf(root)
    if (format === "toml") {
      if (!agree || !hasOnlyBareValues(root)) return usual
      return isNamedIni ? ini : { ...usual, doubt: "TOML or INI" }
    }
    if (isNamedIni) return agree ? ini : { format, parse: withWarnings(usual.parse) }
    const isScript = !/\.conf$/i.test(path) && lines.some((line) => /^(export\s+[A-Z_]\w*=|#!\/)/.test(line))
    return isScript ? { ...usual, doubt: "plain, dotenv or a script" } : usual
  })

export const guess = (path: string, text: string): Effect.Effect<Guess> =>
  Effect.map(byNameAndText(path, text), (guessed) => {
    const { format, parse } = guessed
    const mayBeIni =
      format === "ini" ||
      format === "toml" ||
      (format === "plain" && (iniName.test(path) || ownerOf(path) !== undefined))
    return mayBeIni ? { ...guessed, parse: withDoubts(parse, path, format === "toml") } : guessed
  })
