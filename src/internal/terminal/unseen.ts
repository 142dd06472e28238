/** Reads a secret from a terminal without drawing anything, for prompts that go line by line. */
import * as Effect from "#seam/Effect"
import type { Reader } from "../io/services.js"
import { openKeyboard } from "./keyboard.js"
import { edit, lineOf, textOf } from "./line.js"

/** `announce` asks the question, once nothing that is typed can be echoed any more. */
export const readUnseen = (stdin: Reader, announce: Effect.Effect<void>): Effect.Effect<string | undefined> =>
  Effect.gen(function* () {
    const keyboard = yield* openKeyboard(stdin)
    yield* announce
    for (let line = lineOf(""); ; ) {
      const key = yield* keyboard.next
      if (key === undefined || (key.name === "ctrl+d" && textOf(line) === "")) return undefined
      if (key.name === "ctrl+c") return yield* Effect.interrupt
      if (key.name === "enter") return textOf(line)
      line = edit(line, key)
    }
  }).pipe(Effect.scoped)
