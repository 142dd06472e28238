/** What may be typed at one place of a line: subcommands, flags or a parameter's values. */
import * as Effect from "#seam/Effect"
import type { Work } from "../chain/found.js"
import { type CommandSpec, childrenOf } from "../describe/command.js"
import { type CompletionRequest, isPlural, isRequired, type ParamSpec } from "../describe/param.js"
import { mayNameChild, mustNameChild } from "../parse/argv.js"
import { fallbackNames } from "../parse/fallbackNames.js"
import { isFlagLike } from "../parse/flags.js"
import type { Level, Line } from "../parse/line.js"
import { throughDefaults } from "../parse/tree.js"
import { type Reading, readWord } from "../parse/word.js"
import { commandInfo } from "./facts.js"
import { type CandidateInfo, pathsFor, valuesFor } from "./values.js"

type Path = ReadonlyArray<Level>

/** The place after the finished words of a line. */
export interface Cursor {
  readonly line: Line
  /** The commands that the words have entered. */
  readonly levels: Path
  /** The flag whose value comes next. */
  readonly waiting: ParamSpec | undefined
  readonly afterDashes: boolean
  /** An `Arg.rest` takes every further word. */
  readonly inRest: boolean
}

const noteOf = ({ description = "", deprecated }: Pick<CommandSpec, "description" | "deprecated">): string =>
  deprecated === undefined ? description : `${description} (deprecated)`

const flagsOf = (path: Path): Array<CandidateInfo> => {
  const { flags, inheritedFlags } = commandInfo(path, 0)
  return [...flags, ...inheritedFlags].flatMap((flag) => {
    const [first = ""] = flag.spellings
    const negations = flag.negatable ? [{ value: first.replace(/^-+/, "--no-"), description: `Turn off ${first}` }] : []
    return [...flag.spellings.map((value) => ({ value, description: noteOf(flag) })), ...negations]
  })
}

/** Aliases are offered only when no name fits. */
const subcommandsOf = (spec: CommandSpec, word: string): Array<CandidateInfo> => {
  const children = childrenOf(spec).filter(({ hidden }) => !hidden)
  const nameFits = children.some(({ name }) => name.startsWith(word))
  return children.flatMap((child) =>
    (nameFits ? [child.name] : child.aliases).map((value) => ({ value, description: noteOf(child) }))
  )
}

/** Until the line ends, nothing tells a repeated argument's word from those of the arguments after it. */
const nextArguments = ({ spec: { args }, words }: Level): ReadonlyArray<ParamSpec> => {
  const plural = args.find(isPlural)
  if (plural === undefined || words.length < args.indexOf(plural)) return args.slice(words.length, words.length + 1)
  return args.slice(args.indexOf(plural), words.length + (isRequired(plural) ? 1 : 2))
}

/** A flag that a command does not know may be its default subcommand's. */
const readOnAny = (paths: ReadonlyArray<Path>, word: string): Reading | undefined =>
  paths.map((path) => readWord(path, word)).find(({ _tag }) => _tag !== "Unknown")

function* flagOffers(
  paths: ReadonlyArray<Path>,
  reading: Reading | undefined,
  { word, words }: CompletionRequest
): Work<ReadonlyArray<CandidateInfo>> {
  const last = reading?._tag === "Flags" ? reading.uses.at(-1) : undefined
  if (last?.text !== undefined && !last.flag.isSwitch) {
    const lead = word.slice(0, word.length - last.text.length)
    const values = yield* valuesFor(last.flag, { word: last.text, words })
    return values.map((candidate) => ({ ...candidate, value: lead + candidate.value }))
  }
  // A cluster of letters, such as `-vr`, is complete as it stands.
  if (last !== undefined && /^-[^-]./.test(word)) return [{ value: word }]
  return paths.flatMap(flagsOf)
}

function* positionalOffers(
  paths: ReadonlyArray<Path>,
  { afterDashes, inRest }: Cursor,
  request: CompletionRequest
): Work<ReadonlyArray<CandidateInfo>> {
  const groups: Array<ReadonlyArray<CandidateInfo>> = []
  for (const path of inRest ? [] : paths) {
    const { spec, words } = path.at(-1) as Level
    if (mayNameChild(spec, words.length, afterDashes)) groups.push(subcommandsOf(spec, request.word))
    if (!afterDashes && mustNameChild(spec, words.length))
      groups.push((yield* fallbackNames(path)).map((value) => ({ value })))
  }
  for (const arg of nextArguments(paths.at(-1)?.at(-1) as Level)) groups.push(yield* valuesFor(arg, request))
  return groups.flat()
}

function* allOffers(cursor: Cursor, request: CompletionRequest): Work<ReadonlyArray<CandidateInfo>> {
  const { line, levels, waiting } = cursor
  const { word } = request
  if (line.fallback !== undefined) return yield* pathsFor("file", word)
  if (line.lost) return []
  if (waiting !== undefined) return yield* valuesFor(waiting, request)

  // The path to the command at hand, and then that to each of its default subcommands.
  const longest = yield* throughDefaults(levels)
  const paths = longest.map((_, depth) => longest.slice(0, depth + 1)).slice(levels.length - 1)
  if (word.startsWith("-") && !cursor.afterDashes && !cursor.inRest) {
    const reading = isFlagLike(word) && word !== "--" ? readOnAny(paths, word) : undefined
    if (reading?._tag !== "Number") return yield* flagOffers(paths, reading, request)
  }
  return yield* positionalOffers(paths, cursor, request)
}

/** The whole words that start with the request's word and may stand at the cursor, each once. */
export const offersAt = (
  cursor: Cursor,
  request: CompletionRequest
): Effect.Effect<ReadonlyArray<CandidateInfo>, unknown, unknown> =>
  Effect.gen(function* () {
    const fitting = new Map<string, CandidateInfo>()
    for (const offer of yield* allOffers(cursor, request)) {
      if (offer.value.startsWith(request.word) && !fitting.has(offer.value)) fitting.set(offer.value, offer)
    }
    return [...fitting.values()]
  })
