// Beside examples/ship: sets a value in memory and deploys with it, then prints why a missing file cannot be read.
import * as Effect from "effect/Effect"
import { Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { ship } from "./ship.js"

const env = { HOME: "/home/ada", SHIP_TOKEN: "sk_1" }
const { files } = await Effect.runPromise(Testing.run(ship, ["config", "set", "region", "us"], { env }))
const { stdout } = await Effect.runPromise(Testing.run(ship, ["deploy", "api"], { env, files }))
const error = await Effect.flatMap(Stdio.fileSystem, (fs) => fs.readFile("none")).pipe(
  Effect.flip,
  Effect.provide(Testing.layer()),
  Effect.runPromise
)
// Effect 3 has the reason as text, and Effect 4 as a tagged value.
const { reason } = Object(error)
console.log(stdout + (reason._tag ?? reason))
