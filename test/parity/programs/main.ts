import { writeSync } from "node:fs"
import { Command } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import * as Effect from "#seam/Effect"
import * as platform from "./platform.js"

/** Prints what a program has found, by a route that neither side has a say in. */
export const note = (...facts) => Effect.sync(() => void writeSync(1, `${JSON.stringify(facts)}\n`))

/**
 * Runs the program that the command line names, as `effect <name>` or `halyard <name>`, and else lists them.
 * A program is an effect, or `{ effect, layer }`.
 */
export const main = (programs) => {
  const [side, name] = process.argv.slice(2)
  if (side === undefined) return console.log(JSON.stringify(Object.keys(programs)))
  const { effect, layer } = Effect.isEffect(programs[name]) ? { effect: programs[name] } : programs[name]
  if (side === "halyard")
    return Node.runMain(Command.make("app").pipe(Command.withHandler(() => effect)), { layer, argv: [] })
  const scoped = Effect.scoped(effect)
  platform.runMain(Effect.provide(layer === undefined ? scoped : Effect.provide(scoped, layer), platform.layer))
}
