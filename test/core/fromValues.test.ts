// A run that starts from a command's path and its values, with no words to parse.
import { Arg, Command, Env, Flag, Output } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { lineFromValues } from "../../src/internal/run/fromValues.js"
import { main } from "../../src/internal/run/stages.js"

const root = Command.make("app", { region: Flag.string("region") })
const inputs = {
  first: Arg.string("first").pipe(Arg.withDefault("usual")),
  second: Arg.string("second").pipe(Arg.withDefault("usual")),
  tags: Flag.string("tag").pipe(Flag.repeated({ separator: "," })),
  count: Flag.integer("count").pipe(Flag.withDefault(1))
}
const put = Command.make("put", inputs, (own) =>
  Effect.flatMap(Command.input(root), (above) => Output.print("", { text: JSON.stringify({ ...above, ...own }) }))
)
const app = root.pipe(
  Command.withSubcommands([Command.lazy("put", "", async () => put)]),
  Command.withEnv(Env.prefix())
)

const run = (values) =>
  Effect.gen(function* () {
    const input = yield* lineFromValues(app, ["put"], new Map(Object.entries(values)))
    return { exitCode: yield* main({ root: app, input }), ...(yield* Testing.captured) }
  }).pipe(Effect.provide(Testing.layer({ env: { APP_REGION: "eu" } })), Effect.runPromise)

it("takes each text as it is, and the rest from the other sources", async () => {
  const { stdout } = await run({ second: ["--help"], tag: ["a,b", "--"] })
  expect(JSON.parse(stdout)).toEqual({ region: "eu", first: "usual", second: "--help", tags: ["a,b", "--"], count: 1 })
})

it("checks the values as typed ones, and ranks them as those", async () => {
  expect(await run({ count: ["x"] })).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('"x" for --count') })
  expect(JSON.parse((await run({ region: ["us"] })).stdout).region).toBe("us")
})
