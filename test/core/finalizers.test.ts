// Whatever races or forks inside Halyard also works where nothing can be interrupted.
import { Progress, Prompt, Stdio } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { handle } from "../run.js"

it.each([
  ["a prompt with a check", Prompt.text({ message: "Name", check: () => Effect.as(Effect.sleep(1), undefined) }), "a"],
  [
    "a pipe whose writer never ends",
    Stdio.pipe(
      Effect.forever(Stdio.printLine("y")),
      Effect.map(Stdio.readLine, (line) => line.value)
    ),
    "y"
  ],
  ["a spinner", Effect.succeed("done").pipe(Progress.spinner("Working")), "done"]
])("finishes %s in a finalizer", async (_, effect, expected) => {
  let value
  const finalizer = Effect.map(effect, (result) => (value = result))
  await handle(Effect.ensuring(Effect.void, finalizer), { terminal: { keys: ["a", "\r"] } })
  expect(value).toBe(expected)
})
