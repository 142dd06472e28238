/**
 * The service for real children. The platform's own executor always detaches a child from the terminal, which Ctrl-C
 * and a question on /dev/tty then never reach.
 */
import type { Context } from "effect/Context"
import * as Effect from "effect/Effect"
import type { Spawning } from "../child.js"
import { make as executorOf } from "./ChildProcess.js"
import { linked } from "./Platform.js"
import type { Spawner } from "./Services.js"

export const make = (spawning: Spawning, _world: Context<never>): Effect.Effect<Spawner> =>
  Effect.promise(() => linked.then(() => executorOf(spawning)))
