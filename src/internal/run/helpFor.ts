/** Shows the help of a command by its names, or has a fallback show that of one of its words. */
import * as Effect from "#seam/Effect"
import type { Task } from "../describe/command.js"
import { showHelp } from "../help/show.js"
import type { Level } from "../parse/line.js"
import { pathTo } from "../parse/tree.js"

export const showHelpFor = (running: ReadonlyArray<Level>, names: ReadonlyArray<string>): Task =>
  Effect.gen(function* () {
    const usual = Effect.flatMap(pathTo(running, names), showHelp)
    for (const [index, name] of names.entries()) {
      const levels = yield* pathTo(running, names.slice(0, index))
      const { children, fallback } = (levels.at(-1) as Level).spec
      if (children.has(name) || fallback === undefined) continue
      const path = levels.map(({ spec }) => spec.name)
      return yield* fallback.help({ name, args: names.slice(index + 1) }, path, usual)
    }
    return yield* usual
  })
