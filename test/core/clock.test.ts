// Each test is the first in this file to need its module, and its last assertion would hang if it had to wait for that.
import { it } from "@effect/vitest"
import * as Fiber from "effect/Fiber"
import { Command, Config, Output, Progress, Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { expect } from "vitest"
import * as Effect from "#seam/Effect"
import { TestClock } from "../major.js"

const wait = Effect.andThen(Effect.sleep("1 minute"), Stdio.printLine("done"))
const command = (effect) => Command.make("app").pipe(Command.withHandler(() => effect))
const slowly = (value) => () => new Promise((resolve) => setTimeout(resolve, 100, value))

for (const [name, app, argv] of [
  ["under a spinner", command(wait.pipe(Progress.spinner("Waiting"))), []],
  ["with a YAML file", command(wait).pipe(Command.withConfig(Config.file("a.yaml"))), []],
  [
    "after a write and a table",
    command(Effect.all([Config.set("b", "1"), Output.print([{ a: 1 }]), wait])).pipe(
      Command.withConfig(Config.file("b.toml"))
    ),
    []
  ],
  [
    "in a lazy command",
    Command.make("root").pipe(Command.withSubcommands([Command.lazy("app", "", slowly(command(wait)))])),
    ["app"]
  ]
]) {
  it.effect(`follows the TestClock ${name}`, () =>
    Effect.gen(function* () {
      const running = yield* Effect.forkChild(Testing.run(app, argv, { files: { "a.yaml": "a: 1", "b.toml": "" } }))
      yield* TestClock.adjust("1 minute")
      expect((yield* Fiber.join(running)).stdout).toMatch(/done\n$/)
    })
  )
}
