/** The first stage: from words to a parsed line. */
import * as Context from "#seam/Context"
import type { Work } from "../chain/found.js"
import { type CommandSpec, defaultChildOf, realize } from "../describe/command.js"
import { imported, onDemand } from "../io/onDemand.js"
import { parse } from "../parse/argv.js"
import { isFlagLike } from "../parse/flags.js"
import type { Complaints, Line } from "../parse/line.js"
import { CurrentTheme, defaultTheme } from "../text/theme.js"
import { addServices, type RunState, runOf } from "./state.js"

export const complaintsModule = onDemand("parse/problems", () => import("../parse/problems.js"))

/** A lazy command that the line names, or a lazy default whose parameters could change how `--` or a value reads. */
const stillNeeded = ({ leaf, levels }: Line, argv: ReadonlyArray<string>): CommandSpec | undefined => {
  if (leaf.spec.load !== undefined) return leaf.spec
  const usual = levels.map(({ spec }) => defaultChildOf(spec)).find((child) => child?.load !== undefined)
  const couldMatter = (): boolean =>
    argv.includes("--") || levels.some(({ typed }) => [...typed.values()].flat().some(isFlagLike))
  return usual !== undefined && couldMatter() ? usual : undefined
}

/** Parses, and imports the lazy commands on the way. A wrong line is parsed again, once the words for its faults are there. */
export function* lineOf(
  root: CommandSpec,
  argv: ReadonlyArray<string>,
  declinedLevels = 0,
  complaints?: Complaints
): Work<Line> {
  const loaded = new Map<CommandSpec, CommandSpec>()
  for (;;) {
    const line = parse(root, argv, { loaded, declinedLevels, complaints })
    if (line.isWrong && complaints === undefined) {
      complaints = yield* complaintsModule
      continue
    }
    const lazy = stillNeeded(line, argv)
    if (lazy === undefined) return line
    loaded.set(lazy, yield* imported(() => realize(lazy)))
  }
}

export function* readLine(state: RunState): Work<void> {
  const { root, input, complaints } = state.request
  const line = "levels" in input ? input : yield* lineOf(root, input, state.declinedLevels, complaints)
  state.run = yield* runOf(line)
  state.problems = line.problems.map((problem) => ({ ...problem, inSettings: false }))
  const themes = line.levels.flatMap(({ spec }) => spec.theme ?? [])
  if (themes.length > 0) addServices(state, Context.make(CurrentTheme, Object.assign({}, defaultTheme, ...themes)))
}
