/** Opens the controlling terminal. Loaded on first use. */
import { openSync } from "node:fs"
import { ReadStream, WriteStream } from "node:tty"
import * as Effect from "#seam/Effect"
import type { Scope } from "#seam/Scope"
import type { StdioService } from "../io/services.js"
import { makeReader } from "./reader.js"
import { makeWriter } from "./writer.js"

export const ttyPaths =
  process.platform === "win32"
    ? { input: "\\\\.\\CONIN$", output: "\\\\.\\CONOUT$" }
    : { input: "/dev/tty", output: "/dev/tty" }

const opened = <S extends ReadStream | WriteStream>(open: () => S): Effect.Effect<S, unknown, Scope> =>
  Effect.acquireRelease(Effect.try(open), (stream) => Effect.sync(() => stream.destroy()))

/** If stdin or stderr is the terminal already, it is used and no new stream is opened for it. */
export const openTty = (
  io: StdioService
): Effect.Effect<Pick<StdioService, "stdin" | "stderr"> | undefined, never, Scope> =>
  Effect.gen(function* () {
    let { stdin, stderr } = io
    if (!stdin.isTerminal) {
      const input = yield* opened(() => new ReadStream(openSync(ttyPaths.input, "r+")))
      stdin = makeReader(() => input)
    }
    if (!stderr.isTerminal) {
      const output = yield* opened(() => new WriteStream(openSync(ttyPaths.output, "r+")))
      stderr = makeWriter("stderr", () => output)
    }
    return { stdin, stderr }
  }).pipe(Effect.catch(() => Effect.succeed(undefined)))
