// What the app does with the platform's own services.
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { spawn } from "./services.js"

export { Path } from "./services.js"

const textOf = (bytes) => bytes.pipe(Stream.decodeText(), Stream.mkString)

/** What a child prints, and its status. */
export const outcome = (argv) =>
  Effect.scoped(
    Effect.flatMap(spawn(argv), (child) =>
      Effect.all({ stdout: textOf(child.stdout), status: child.exitCode }, { concurrency: "unbounded" })
    )
  )

/** The first thing that a child prints. Its scope is then closed. */
export const abandon = (argv) =>
  Effect.scoped(Effect.flatMap(spawn(argv), (child) => textOf(Stream.take(child.stdout, 1))))
