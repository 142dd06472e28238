import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Cli, Stdio } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { textctl } from "./textctl.js"

const world = { files: { "a.txt": "Hello, " }, stdin: "wörld\n" }

it.effect("pipes files and stdin from one command into another", () =>
  Effect.gen(function* () {
    yield* Stdio.pipe(Cli.run(textctl, ["cat", "a.txt", "-", "-v"]), Cli.run(textctl, ["rot13"]))
    expect(yield* Testing.captured).toMatchObject({ stdout: "Uryyb, jöeyq\n", stderr: "reading /a.txt\nreading -\n" })
  }).pipe(Effect.provide(Testing.layer(world)))
)

it.effect("tells the same proverb for the same seed", () =>
  Effect.gen(function* () {
    const proverb = yield* Testing.run(textctl, ["proverb"], { seed: 4 })
    const riddle = yield* Testing.run(textctl, ["riddle"], { seed: 4 })
    expect(riddle.stdout).not.toBe(proverb.stdout)
    expect((yield* Testing.run(textctl, ["rot13"], { stdin: riddle.stdout })).stdout).toBe(proverb.stdout)
  })
)
