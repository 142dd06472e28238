// Each way in which a moved program is meant to read a line differently.
import { resolve } from "node:path"
import { major } from "../../process.js"
import { library } from "./library.js"
import {
  flagsOf,
  hasAsValue,
  hasInterruptedFlag,
  hasMissedFlag,
  paramsOf,
  parentsOf,
  takesArguments,
  typed,
  usesOf
} from "./patterns.js"

const on = (number, rows) => (major.number === number ? rows : [])
const has = (line, ...types) => paramsOf(line).some(({ type }) => types.includes(type))
const isName = (word) => word === "add" || word === "deep"
const mayBeRefused = ({ source }) => /Config\./.test(source) || !/optional|withDefault/.test(source)

const mayTakeName = ({ argv }, command, child) => {
  const args = command.params.filter(({ kind }) => kind === "arg")
  return (
    argv.includes(child?.name) && (args.length > 1 || args[0]?.isPlural || (args.length > 0 && argv.includes("--")))
  )
}

const make = (kind, type, name, steps = "") => {
  const source = library.constructors[type].find((one) => one[kind])[kind](name)
  return { name, source: `${source}.pipe(${steps.replaceAll("$", library.modules[kind])})` }
}
const flag = (type, name, steps) => make("flag", type, name, steps)
const words = make("arg", "text", "words", "$.atLeast(0)")
const app = (...params) => ({ name: "app", params })
const add = (...params) => ({ name: "add", params })
const outOfSight = ({ name, source }, step) => ({
  name,
  source: `[${source}][0].pipe(${library.modules.flag}.${step})`
})

/**
 * `name` is what docs/equivalents.md says, and `example` is a program's commands, a line and its variables. A row `spots`
 * the lines that it may change, `refuses` those that it may turn into an error, or `mends` a text of either result.
 */
export const differences = [
  {
    name: "A path is normalised, `~` is the home folder, and `-` stays `-`",
    spots: (line) => has(line, "file", "directory") && typed(line, /~|\/\.\.\/|\/$|(^|=|^-.)-$/),
    example: [[app(flag("file", "out"))], ["--out", "~/a.txt"]]
  },
  {
    name: "`-0` is the integer 0",
    mends: (text, key) => (key === "number" && text === "-0" ? "0" : text),
    example: [[app(flag("integer", "count"))], ["--count", "-0"]]
  },
  {
    name: "`0x10`, `Infinity`, an integer `1e3`, and an empty number, path or key are refused",
    refuses: (line) => typed(line, /(^|=|^-.)(0x10|Infinity|NaN|1e3|7\.0| 7|=v|)$/),
    example: [[app(flag("integer", "count"))], ["--count", "1e3"]]
  },
  {
    name: "`completion` is no longer free as a first argument",
    spots: ({ argv, after }) => argv.includes("completion") && typeof after === "string",
    example: [[app(words)], ["completion"]]
  },
  {
    name: "A flag takes only the word right after it",
    spots: hasInterruptedFlag,
    example: [
      [app(flag("text", "tag", "$.atLeast(0)"), flag("switch", "force"), words)],
      ["--force", ...(major.number === 4 ? ["--log-level", "debug"] : ["--tag", "a"]), "false"]
    ]
  },
  {
    name: "the last default wins",
    example: [[app(outOfSight(flag("integer", "rank", "$.withDefault(1)"), "withDefault(2)"))], []]
  },
  {
    name: "a path's fallback is resolved and checked",
    example: [[app(outOfSight(flag("directory", "out"), 'withDefault("src")'))], []]
  },
  ...on(4, [
    {
      name: "`-ohi` is `-o hi`",
      spots: (line) => line.before === "built-in" && typed(line, /^-[a-z]./),
      example: [[app(flag("text", "out", '$.withAlias("o")'))], ["-ohi"]]
    },
    {
      name: "what the parent requires is required there too",
      refuses: (line) => paramsOf({ commands: parentsOf(line) }).some(mayBeRefused),
      example: [[app(flag("text", "out")), add()], ["add"]]
    }
  ]),
  ...on(3, [
    {
      name: "A typed path is made absolute",
      mends: (text, key, { argv, cwd }) =>
        key !== "number" && argv.some((word) => word === text || word.endsWith(`=${text}`)) ? resolve(cwd, text) : text,
      example: [[app(flag("file", "out"))], ["--out", "a.txt"]]
    },
    {
      name: "A flag is never ignored, or taken for an argument or a value",
      spots: hasMissedFlag,
      example: [[app(flag("text", "tag", "$.repeated"), words)], ["--tag=a", "b"]]
    },
    {
      name: "Values are not trimmed, and empty ones count",
      spots: (line) =>
        typed(line, /^ | $/) ||
        (hasAsValue(line, (word) => word === "") && flagsOf(line).some(({ isPlural }) => isPlural)),
      example: [[app(flag("text", "tag", "$.repeated"))], ["--tag", " a "]]
    },
    {
      name: "An argument's invalid `Config` is refused",
      refuses: (line) =>
        paramsOf(line).some(({ kind, name }) => kind === "arg" && line.env[name.toUpperCase()] === "many"),
      example: [
        [app(make("arg", "integer", "count", '$.withFallbackConfig(Config.integer("COUNT")), $.withDefault(1)'))],
        [],
        { COUNT: "many" }
      ]
    },
    {
      name: "Each `key=value` needs its own flag",
      spots: (line) => has(line, "pairs") && /(^| )[^- ]*=\S* \S*=/.test(line.argv.join(" ")),
      example: [[app(flag("pairs", "label"), words)], ["--label", "a=1", "b=2"]]
    },
    {
      name: "A subcommand's name is a plain word where a value or an argument can stand",
      spots: (line) =>
        hasAsValue(line, isName) ||
        line.commands.some((command, depth) => mayTakeName(line, command, line.commands[depth + 1])),
      example: [
        [app(words), add()],
        ["a", "add"]
      ]
    },
    {
      name: "A subcommand's surplus word is refused",
      refuses: (line) => parentsOf(line).some(takesArguments),
      example: [
        [app(make("arg", "text", "word", "$.optional")), add()],
        ["add", "more"]
      ]
    },
    {
      name: "Flags of one name in a command and its subcommand share a value",
      spots: (line) =>
        line.argv.includes("add") &&
        flagsOf(line).filter((one) => one.name === "alpha" && usesOf(line.argv, one).length > 0).length > 1,
      example: [
        [app(flag("text", "alpha")), add(flag("text", "alpha", "$.optional"))],
        ["--alpha", "a", "add"]
      ]
    }
  ])
]

export const isSpotted = (line) => differences.some(({ spots }) => spots?.(line))

const mended = (result, line) =>
  JSON.stringify(result, (key, part) =>
    typeof part === "string" ? differences.reduce((text, { mends }) => mends?.(text, key, line) ?? text, part) : part
  )

/** Whether the results agree, or a row says why not. Where help or the version was shown, an error changes no value. */
export const isExplained = (line) =>
  mended(line.before, line) === mended(line.after, line) ||
  isSpotted(line) ||
  (line.after === "refused" && (line.before === "built-in" || differences.some(({ refuses }) => refuses?.(line))))
