/**
 * The service for real children. The platform's own executor always detaches a child from the terminal, which Ctrl-C
 * and a question on /dev/tty then never reach. It also loses the output of a child that has exited, and waits for ever
 * after an input has failed. test/children compares the two.
 */
import type { Context } from "effect/Context"
import * as Effect from "effect/Effect"
import type { Spawning } from "../child.js"
import { make as executorOf } from "./ChildProcess.js"
import { linked } from "./Platform.js"
import type { Spawner } from "./Services.js"

export const make = (
  spawning: Spawning,
  _world: Context<never>,
  _cwdFor: (directory: string) => string | undefined
): Effect.Effect<Spawner> => Effect.promise(() => linked.then(() => executorOf(spawning)))
