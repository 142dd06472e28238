/** Makes the platform's `Terminal`. Loaded on first use. */
import { QuitException, type Terminal } from "@effect/platform/Terminal"
import * as Effect from "effect/Effect"
import * as Mailbox from "effect/Mailbox"
import type { TerminalParts, UserInput } from "../terminal.js"

export const make = (parts: TerminalParts, _argv: ReadonlyArray<string>): { readonly terminal: Terminal } => ({
  terminal: {
    columns: Effect.map(parts.size, (size) => size?.columns ?? 0),
    rows: Effect.map(parts.size, (size) => size?.rows ?? 0),
    isTTY: parts.isTerminal("stdout"),
    readInput: Effect.gen(function* () {
      const keys = yield* Mailbox.make<UserInput>()
      const read = parts.readKeys((key) => keys.unsafeOffer(key), { endsAtEscape: false })
      // The scope must be able to stop the reader, even if it was started where nothing can be interrupted.
      yield* Effect.forkScoped(Effect.ensuring(Effect.interruptible(read), keys.end))
      // Lets the reader turn the echo off before the caller goes on.
      yield* Effect.yieldNow()
      return keys
    }),
    readLine: Effect.flatMap(parts.readLine, (line) =>
      line === undefined ? new QuitException() : Effect.succeed(line)
    ),
    display: (text) => parts.write("stdout", text)
  }
})
