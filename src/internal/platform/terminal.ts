/** The platform's `Terminal`, and Effect 4's `Stdio`, over Halyard's `Stdio`. Loaded on first use. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { make } from "#seam/Terminal"
import { readLine } from "../io/read.js"
import { Stdio, type StdioService } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import type { UserInput } from "../seam/terminal.js"
import { openKeyboard } from "../terminal/keyboard.js"
import { inputOf } from "./userInput.js"

const readKeys = (io: StdioService, offer: (input: UserInput) => void, endsAtEscape: boolean): Effect.Effect<void> =>
  Effect.gen(function* () {
    const keyboard = yield* openKeyboard(io.stdin)
    for (let key = yield* keyboard.single; key !== undefined; key = yield* keyboard.single) {
      offer(inputOf(key, io.stdin.isTerminal))
      if (key.name === "ctrl+c" || key.name === "ctrl+d") return
      if (key.name === "escape" && endsAtEscape) return
      // A reader may stop at Enter. The pause lets it do so, and leaves the later keys for the next reader.
      if (key.name === "enter") yield* settled
    }
  }).pipe(Effect.scoped, inTurn)

const settled = Effect.forEach(Array.from({ length: 20 }), () => Effect.yieldNow)

/** The services use the `Stdio` of the fiber that calls them, or `ownIo` if it has none. */
export const streamsOf = (ownIo: StdioService, argv: ReadonlyArray<string>): ReturnType<typeof make> => {
  const using = <A, R>(f: (io: StdioService) => Effect.Effect<A, never, R>): Effect.Effect<A, never, R> =>
    Effect.withContext((context) => f(Context.getOrElse(context, Stdio, () => ownIo)))
  return make(
    {
      size: using(({ stdout }) => Effect.succeed(stdout.size)),
      onResize: (listener) =>
        using(({ stdout }) =>
          Effect.asVoid(
            Effect.acquireRelease(
              Effect.sync(() => stdout.onResize(() => stdout.size && listener(stdout.size))),
              (stop) => Effect.sync(stop)
            )
          )
        ),
      readKeys: (offer, { endsAtEscape }) => using((io) => readKeys(io, offer, endsAtEscape)),
      readLine: using(({ stdin }) => readLine(stdin, "answer")),
      read: using(({ stdin }) => stdin.read),
      write: (stream, data) => using((io) => io[stream].write(data)),
      isTerminal: (stream) => using((io) => Effect.succeed(io[stream].isTerminal))
    },
    argv
  )
}
