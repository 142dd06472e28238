// Runs a command in memory, in a project that has nothing but Effect.
import assert from "node:assert"
import * as Effect from "effect/Effect"
import { Command, Config, Env, Flag, Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"

const greet = Command.make("greet", { name: Flag.string("name") }, ({ name }) => Stdio.printLine(`Hi, ${name}!`)).pipe(
  Command.withEnv(Env.prefix("GREET")),
  Command.withConfig(Config.user())
)

const result = await Effect.runPromise(Testing.run(greet, [], { env: { GREET_NAME: "Ada" } }))
assert.equal(result.stdout, "Hi, Ada!\n")
