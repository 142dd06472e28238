import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { spawn } from "./spawn.js"

export class GitFailed extends Data.TaggedError("GitFailed")<{ message: string; cause: unknown }> {}

const textOf = <E>(bytes: Stream.Stream<Uint8Array, E>) => bytes.pipe(Stream.decodeText(), Stream.mkString)

/** Runs git in a folder, and gives what it prints. */
export const git = (folder: string, ...args: [string, ...Array<string>]) =>
  Effect.gen(function* () {
    const child = yield* spawn("git", args, folder)
    const [stdout, stderr, status] = yield* Effect.all([textOf(child.stdout), textOf(child.stderr), child.exitCode], {
      concurrency: "unbounded"
    })
    return status === 0 ? stdout : yield* Effect.fail(stderr || stdout)
  }).pipe(Effect.mapError((cause) => new GitFailed({ message: `git ${args[0]} failed`, cause })))
