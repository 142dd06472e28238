/** What prompts that go line by line need raw mode for. It draws nothing. */

import * as Effect from "#seam/Effect"
import { Host } from "../io/host.js"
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
      if (key.name === "ctrl+z") (yield* Host).suspend()
      if (key.name === "enter") return textOf(line)
      line = edit(line, key)
    }
  }).pipe(Effect.scoped)

/** Forgets what has been typed so far, a line that is not finished too. */
export const dropTypedAhead = (stdin: Reader): Effect.Effect<void> =>
  Effect.scoped(Effect.flatMap(openKeyboard(stdin), (keyboard) => keyboard.dropTypedAhead))
