/** Compares a saved description with a program, command by command. */
import type { CommandInfo } from "../../../Help.js"
import { childOf } from "../../commandPath.js"
import { oneLine } from "../outline.js"
import { additionIf, breakIf, type Change, type Finding, without, wordingIf } from "./change.js"
import { compareConstraints } from "./constraints.js"
import { compareArguments, compareFlags, compareKeys, defaultOf, type Place } from "./inputs.js"
import { bothHaveOutput, compareOutput } from "./output.js"
import { readSaved } from "./saved.js"

/** What changed since a description was saved. */
export interface Diff {
  /** Some change is a break. */
  readonly breaking: boolean
  /** The breaks, then the additions, then the wording. */
  readonly changes: ReadonlyArray<Change>
}

const namesOf = (info: CommandInfo): Array<string> => [info.name, ...info.aliases]

/** Whether a word that named no subcommand had another use. */
const tookWord = (info: CommandInfo, word: string): boolean => {
  const [first] = info.args
  const child = defaultOf(info)
  if (info.hasFallback || (first !== undefined && (first.choices?.includes(word) ?? true))) return true
  return child !== undefined && (childOf(child, word) !== undefined || tookWord(child, word))
}

const compareSubcommands = (old: CommandInfo, now: CommandInfo): Array<Finding> => {
  const kept = old.subcommands.flatMap((child) =>
    namesOf(child).flatMap((name) => {
      const taker = childOf(now, name)
      if (taker === undefined) return breakIf(true, `the ${name === child.name ? "command" : "alias"} ${name} is gone`)
      const successor = childOf(now, child.name) ?? taker
      const wasAnother = taker.name !== child.name && old.subcommands.some((other) => other.name === taker.name)
      return breakIf(taker !== successor || wasAnother, `${name} now runs ${taker.name}`)
    })
  )
  const shown = now.subcommands.filter(({ hidden }) => !hidden)
  const added = shown.flatMap((child) =>
    without(namesOf(child), old.subcommands.flatMap(namesOf)).flatMap((name) => {
      const message = `the ${name === child.name ? "command" : "alias"} ${name} is new`
      return tookWord(old, name)
        ? breakIf(true, `${message}, and takes a word that went to an argument or a fallback`)
        : additionIf(true, message)
    })
  )
  return [...kept, ...added]
}

/** What runs when no subcommand is named. */
const compareBareRuns = (old: CommandInfo, now: CommandInfo): Array<Finding> => {
  const before = old.defaultSubcommand
  const after = defaultOf(now)
  if (before !== undefined) {
    return breakIf(after === undefined || after !== childOf(now, before), `${before} is no longer the default command`)
  }
  if (after !== undefined && !after.hidden) {
    return (old.runnable ? breakIf : additionIf)(true, `${after.name} is now the default command`)
  }
  return [
    ...breakIf(old.runnable && !now.runnable, "it no longer runs by itself"),
    ...additionIf(!old.runnable && now.runnable, "it now runs by itself")
  ]
}

/** The codes that hold for a command: its own, and those of the commands above. */
const codesOf = ({ trail }: Place): Map<string, number> =>
  new Map(trail.flatMap(({ exitCodes }) => exitCodes.map(({ tag, code }) => [tag, code] as const)))

const usualCodes: ReadonlyMap<string, number> = new Map([
  ["UsageError", 2],
  ["EndOfInput", 2],
  ["SettingsError", 78]
])

const compareExitCodes = (old: Place, now: Place): Array<Finding> => {
  const before = codesOf(old)
  const after = codesOf(now)
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((tag) => {
    const codeIn = (codes: ReadonlyMap<string, number>): number =>
      codes.get(tag) ?? usualCodes.get(tag) ?? codes.get("_") ?? 1
    const message = `the exit code of ${tag === "_" ? "other errors" : tag} changed from ${codeIn(before)} to ${codeIn(after)}`
    return breakIf(codeIn(before) !== codeIn(after), message)
  })
}

/** Either way, a word such as `false` after a switch goes to another place. */
const compareBooleanWords = (
  { booleanWords: before }: CommandInfo,
  { booleanWords: after }: CommandInfo
): Array<Finding> =>
  breakIf(
    !before !== !after,
    `a switch ${after ? "now takes" : "no longer takes"} a following word such as true or false`
  )

const wordsOf = ({ description, details, examples, group }: CommandInfo): string =>
  JSON.stringify([description, details, group, examples.map(({ command, description }) => [command, description])])

/** The findings that subcommands may share with their parent. */
interface Inheritable {
  readonly flags: ReadonlyArray<Finding>
  readonly exitCodes: ReadonlyArray<Finding>
}

const compareCommand = (old: Place, now: Place, { flags, exitCodes }: Inheritable): Array<Finding> => [
  ...compareSubcommands(old.info, now.info),
  ...compareBareRuns(old.info, now.info),
  ...compareArguments(old.info, now.info),
  ...flags,
  ...compareKeys(old.info, now),
  ...compareConstraints(old.info, now.info),
  ...exitCodes,
  ...compareOutput(old.info, now.info),
  ...breakIf(old.info.hasFallback && !now.info.hasFallback, "its fallback is gone"),
  ...breakIf(!old.info.destructive && now.info.destructive, "it is now destructive, so a script must give --yes"),
  ...wordingIf(now.info.hidden, "it is now hidden"),
  ...wordingIf(old.info.deprecated === undefined && now.info.deprecated !== undefined, "it is now deprecated"),
  ...wordingIf(wordsOf(old.info) !== wordsOf(now.info), "its help changed")
]

const below = ({ trail }: Place, info: CommandInfo): Place => ({ info, trail: [...trail, info] })

/** They repeat the fields of a result. */
const withoutFieldChoices = ({ info, trail }: Place): Place => {
  const flags = info.flags.map((flag) =>
    flag.name === "fields" && flag.commandLineOnly ? { ...flag, choices: undefined } : flag
  )
  return { info: { ...info, flags }, trail }
}

/** A change that subcommands inherit, such as to a flag, is listed only for the highest command. */
const walk = (old: Place, now: Place, saidAbove: ReadonlySet<string>): Array<Change> => {
  const command = oneLine(old.info.path.join(" "))
  const ofFlags = bothHaveOutput(old.info, now.info) ? withoutFieldChoices : (place: Place): Place => place
  const flags = [...compareFlags(ofFlags(old), ofFlags(now)), ...compareBooleanWords(old.info, now.info)]
  const exitCodes = compareExitCodes(old, now)
  const findings = compareCommand(old, now, { flags, exitCodes })
  const inherited = new Set([...flags, ...exitCodes].map(({ message }) => message))
  return [
    ...findings
      .filter(({ message }) => !saidAbove.has(message))
      .map(({ kind, message }) => ({ kind, command, message: oneLine(message) })),
    ...old.info.subcommands.flatMap((child) => {
      const successor = childOf(now.info, child.name)
      return successor === undefined ? [] : walk(below(old, child), below(now, successor), inherited)
    })
  ]
}

const kinds: ReadonlyArray<Change["kind"]> = ["break", "addition", "wording"]

export const compare = (old: CommandInfo, now: CommandInfo): Diff => {
  const renamed = breakIf(!namesOf(now).includes(old.name), oneLine(`it is now called ${now.name}`))
  const found = [
    ...renamed.map((finding) => ({ ...finding, command: oneLine(old.path.join(" ")) })),
    ...walk({ info: old, trail: [old] }, { info: now, trail: [now] }, new Set())
  ]
  const changes = kinds.flatMap((kind) => found.filter((change) => change.kind === kind))
  return { breaking: changes.some(({ kind }) => kind === "break"), changes }
}

export const diffText = ({ changes }: Diff): string =>
  changes.map(({ kind, command, message }) => `${kind}: ${command}: ${message}`).join("\n") || "No changes."

/**
 * What has changed since `saved`, the text that `docs json` or `toJson` gave in any release. Take `info` from
 * `Help.describeAll`, with the extensions in place; with `Help.describe`, what is now hidden counts as gone. It throws
 * when `saved` is some other text.
 *
 * @example
 * ```ts
 * const released = Command.make("deploy", { wait: Flag.boolean("wait") })
 * const saved = toJson(await Effect.runPromise(Help.describe(released)))
 * const { changes } = diff(saved, await Effect.runPromise(Help.describeAll(Command.make("deploy"))))
 * changes // => [{ kind: "break", command: "deploy", message: "--wait is gone" }]
 * ```
 * @see docs/surface.md
 * @category comparing
 */
export const diff = (saved: string, info: CommandInfo): Diff => compare(readSaved(saved), info)
