/** The platform's service for real children. Loaded on first use. */
import type { Context } from "#seam/Context"
import type { Effect } from "#seam/Effect"
import { make } from "#seam/NodeChildProcess"
import type { Spawner } from "#seam/Services"
import { spawningIn } from "../children/surroundings.js"
import type { Env, Stdio } from "../io/services.js"
import { unlessInherited } from "./directory.js"

export const spawnerIn = (world: Context<Stdio | Env>): Effect<Spawner> =>
  make(spawningIn(world), world, unlessInherited)
