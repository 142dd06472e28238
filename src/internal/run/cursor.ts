/** Asks the parser where the next word of an unfinished line would go. */
import type { Work } from "../chain/found.js"
import { type CommandSpec, defaultChildOf } from "../describe/command.js"
import type { ParamSpec } from "../describe/param.js"
import type { Cursor } from "../help/offers.js"
import { startsRest } from "../parse/argv.js"
import type { Level, Line } from "../parse/line.js"
import { fallbackNames } from "../parse/tree.js"
import { afterDecline, type Request, readLine } from "./begin.js"
import { onTypedLine } from "./typedLine.js"

/** Stands for the next word. No real argument can hold this character. */
const probe = "\0"

const takesWords = (spec: CommandSpec | undefined): boolean =>
  spec !== undefined && (spec.args.length + spec.children.size > 0 || (spec.fallback ?? spec.load) !== undefined)

/** Where the default subcommand could take the fallback's word too, the fallback's names decide. */
function* wouldDecline(line: Line): Work<boolean> {
  if (line.fallback === undefined || !takesWords(defaultChildOf(line.leaf.spec))) return false
  const names = yield* onTypedLine(line, fallbackNames(line.levels))
  return !names.includes(line.fallback.name)
}

/** The parser ends a line in the default subcommands, though the next word may still name another. */
const withoutUnusedDefaults = (levels: ReadonlyArray<Level>): ReadonlyArray<Level> => {
  const lastUsed = levels.findLastIndex(({ isDefault, typed, words }) => !isDefault || typed.size + words.length > 0)
  return levels.slice(0, lastUsed + 1)
}

/** The flag that takes the next word as its value, if there is one. */
function* waitingFlag(request: Request): Work<ParamSpec | undefined> {
  const { levels } = yield* readLine({ ...request, argv: [...request.argv, probe] })
  return levels.flatMap(({ typed }) => [...typed]).find(([, texts]) => texts.includes(probe))?.[0]
}

/** The place after the words of a request. */
export function* cursorAfter(request: Request): Work<Cursor> {
  const line = yield* readLine(request)
  if (yield* wouldDecline(line)) return yield* cursorAfter(afterDecline(request, line))
  const { spec, words } = line.leaf
  return {
    line,
    levels: withoutUnusedDefaults(line.levels),
    waiting: yield* waitingFlag(request),
    afterDashes: request.argv.includes("--"),
    inRest: words.length > 0 && startsRest(spec, words.length)
  }
}
