import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Testing from "effect-halyard/Testing"
import { hello } from "./hello.js"

it.effect("greets", () =>
  Effect.gen(function* () {
    expect((yield* Testing.run(hello, [])).stdout).toBe("Hello, world.\n")
    expect((yield* Testing.run(hello, ["Ada", "--loud"])).stdout).toBe("HELLO, ADA!\n")
  })
)
