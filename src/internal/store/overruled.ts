/** Tells the user of a write that changes nothing for them, because a variable, a profile or a higher file wins. */
import type { Problem } from "../../CliError.js"
import { string } from "../../Value.js"
import type { Chain } from "../chain/chain.js"
import type { Found, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import { profileFlag } from "../config/match.js"
import { type FileView, openFiles } from "../config/open.js"
import { flagNamed } from "../describe/command.js"
import { labelOf, type ParamSpec, specWith } from "../describe/param.js"
import { isWindows } from "../io/paths.js"
import { warn } from "../output/problems.js"
import { commandName } from "../parse/line.js"
import { maskPasswords, quote } from "../text/escape.js"
import type { Opened, Placed } from "./store.js"

export interface Write {
  readonly verb: "set" | "unset"
  readonly opened: Opened
  readonly address: Placed
}

const shellWord = (text: string): string => (/^[\w./:@+-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`)

/** The options of `config set` that lead to a file. */
const optionsFor = (views: ReadonlyArray<FileView>, { place }: FileView): Array<string> => {
  const { kind } = place.source.place
  const isFirstOfKind = views.find((view) => view.place.source.place.kind === kind)?.place === place
  if (kind === "user" && isFirstOfKind) return []
  return kind === "project" && isFirstOfKind ? ["--project"] : ["--file", shellWord(place.path)]
}

const adviceFor = (
  run: Run,
  { verb, opened, address }: Write,
  views: ReadonlyArray<FileView>,
  winner: FileView
): string => {
  const { spec } = run.line.leaf
  // An author's own command may write settings too, and has no `--file` or `--project` to suggest.
  if (spec.name !== verb || flagNamed(spec, "file") === undefined) return "change it there"
  const flag = profileFlag(opened.chain.config)
  const profile = flag === undefined || winner.profile === undefined ? [] : [labelOf(flag), shellWord(winner.profile)]
  const words = [
    shellWord(maskPasswords(address.name)),
    ...(verb === "set" ? ["<value>"] : []),
    ...profile,
    ...optionsFor(views, winner)
  ]
  return `to change it there, type: ${commandName(run.line.levels)} ${words.join(" ")}`
}

const byVariable = (run: Run, { origin }: Found): Pick<Problem, "message" | "hint"> | undefined => {
  if (origin._tag !== "Env") return undefined
  const line = isWindows(run) ? `set ${origin.name}=` : `unset ${origin.name}`
  return { message: `the variable ${origin.name} wins`, hint: `for the file to count, type: ${line}` }
}

const readerOf = ({ opened, address }: Write): { readonly chain: Chain; readonly param: ParamSpec } =>
  address.known[0] ??
  address.above ?? { chain: opened.chain, param: specWith({ kind: "key", name: address.name, value: string }) }

/**
 * The source that overrides the write, if the written file and profile are in use. An author's own source is not asked,
 * since it may be slow.
 */
function* winnerOver(run: Run, write: Write): Work<Problem | undefined> {
  const { opened, address } = write
  const { chain, param } = readerOf(write)
  yield* openFiles(run, opened.chain, [])
  const views = (run.files.get(opened.chain.config?.files ?? []) ?? []) as ReadonlyArray<FileView> // `openFiles` has made them
  const own = views.findIndex(({ place, profile }) => place.path === opened.place.path && profile === address.profile)
  if (own === -1) return undefined
  const envIsHigher = chain.order.indexOf("env") < chain.order.indexOf("config")
  const [variable] = envIsHigher ? (yield* lookUp(run, { ...chain, order: ["env"] }, param)).found : []
  if (variable !== undefined) return byVariable(run, variable)
  for (const view of views.slice(0, own)) {
    const [found] = view.find(chain, param)
    if (found === undefined) continue
    const message = view.profile === undefined ? "a higher file wins" : `the profile ${quote(view.profile)} wins`
    return { message, origin: found.origin, hint: adviceFor(run, write, views, view) }
  }
  return undefined
}

/** The user may take a key for the global flag of its name, such as `--format`, which is read before the files. */
const globalFlagFor = ({ line }: Run, { verb, address }: Write): ParamSpec | undefined =>
  verb === "set" && line.leaf.spec.name === verb && address.known.length === 0
    ? line.levels.flatMap(({ spec }) => spec.builtIns).find(({ flag }) => flag.name === address.name)?.flag
    : undefined

export function* warnIfOverruled(run: Run, write: Write): Work<void> {
  const { name } = write.address
  const flag = globalFlagFor(run, write)
  const winner = name === "" || flag !== undefined ? undefined : yield* winnerOver(run, write)
  // Problems in the files were ignored here. Forgetting the files lets the next read report them.
  run.files.clear()
  if (flag !== undefined)
    yield* warn({ message: `${labelOf(flag)} reads no config file, so ${quote(name)} does not set it` })
  if (winner !== undefined)
    yield* warn({ ...winner, message: `the change to ${quote(name)} has no effect now: ${winner.message}` })
}
