/** Asks the parser where the next word of an unfinished line would go. */
import type { Work } from "../chain/found.js"
import { type CommandSpec, defaultChildOf } from "../describe/command.js"
import type { Cursor } from "../help/offers.js"
import { startsRest } from "../parse/argv.js"
import { fallbackNames } from "../parse/fallbackNames.js"
import type { Level, Line } from "../parse/line.js"
import * as complaints from "../parse/problems.js"
import { lineOf } from "./readLine.js"
import { onTypedLine } from "./typedLine.js"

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

/** The place after these words. */
export function* cursorAfter(root: CommandSpec, argv: ReadonlyArray<string>, declinedLevels = 0): Work<Cursor> {
  const line = yield* lineOf(root, argv, declinedLevels, complaints)
  if (yield* wouldDecline(line)) return yield* cursorAfter(root, argv, line.levels.length)
  const { spec, words } = line.leaf
  return {
    line,
    levels: withoutUnusedDefaults(line.levels),
    waiting: line.waiting,
    afterDashes: argv.includes("--"),
    inRest: words.length > 0 && startsRest(spec, words.length)
  }
}
