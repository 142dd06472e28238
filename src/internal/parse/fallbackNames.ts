import * as Effect from "#seam/Effect"
import type { Level } from "./line.js"

/** The words that the last command's fallback answers to, beside its subcommands. A failure gives none. */
export const fallbackNames = (levels: ReadonlyArray<Level>): Effect.Effect<Array<string>> => {
  const { fallback, children } = (levels.at(-1) as Level).spec
  const names = Effect.suspend(() => fallback?.names(levels.map(({ spec }) => spec.name)) ?? Effect.succeed([]))
  // What it needs is among the command's requirements.
  return Effect.matchCause(names as Effect.Effect<ReadonlyArray<string>>, {
    onFailure: () => [],
    onSuccess: (all) => [...new Set(all)].filter((name) => !children.has(name))
  })
}
