/** The standard streams and the working directory. Text is UTF-8. */

import type { Sink } from "effect/Sink"
import type { Stream } from "effect/Stream"
import { deferredSink, deferredStream } from "#seam/Channel"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Option from "#seam/Option"
import type { ProgramFailed } from "./CliError.js"
import { Host } from "./internal/io/host.js"
import { onDemand } from "./internal/io/onDemand.js"
import { readLine as nextLine, readToEnd } from "./internal/io/read.js"
import { type Env, FileSystem, Stdio } from "./internal/io/services.js"

export { type Reader, Stdio, type StdioService as Service, type Writer } from "./internal/io/services.js"

const handOverModule = onDemand("children/handOver", () => import("./internal/children/handOver.js"))
const programModule = onDemand("children/program", () => import("./internal/children/program.js"))
const pipeModule = onDemand("io/pipe", () => import("./internal/io/pipe.js"))
const streams = onDemand("io/streams", () => import("./internal/io/streams.js"))

/** Writes text or bytes to stdout, and waits while its reader is behind. */
export const print = (data: string | Uint8Array): Effect.Effect<void, never, Stdio> =>
  // `flatMap` on the service would take two steps of the runtime, and a program may print millions of lines.
  Effect.withContext((context) => Context.getUnsafe(context, Stdio).stdout.write(data))

/** Writes a line to stdout. */
export const printLine = (text = ""): Effect.Effect<void, never, Stdio> => print(`${text}\n`)

/** Writes a line to stderr. */
export const printError = (text = ""): Effect.Effect<void, never, Stdio> =>
  Effect.flatMap(Stdio, (io) => io.stderr.write(`${text}\n`))

/** The next line of stdin without its line end, or none at the end of the input. */
export const readLine: Effect.Effect<Option.Option<string>, never, Stdio> = Effect.flatMap(Stdio, (io) =>
  Effect.map(nextLine(io.stdin, "data"), (line) => Option.fromNullishOr(line))
)

/** All that remains of stdin. */
export const readAll: Effect.Effect<string, never, Stdio> = Effect.flatMap(Stdio, (io) => readToEnd(io.stdin))

/** The bytes of stdin. */
export const stdin: Stream<Uint8Array, never, Stdio> = deferredStream(Effect.map(streams, (loaded) => loaded.stdin))

/** The lines of stdin, without their line ends. It reads ahead; use `readLine` to take just a few. */
export const lines: Stream<string, never, Stdio> = deferredStream(Effect.map(streams, (loaded) => loaded.lines))

/** A sink that writes text or bytes to stdout. */
export const stdout: Sink<void, string | Uint8Array, never, never, Stdio> = deferredSink(
  Effect.map(streams, (loaded) => loaded.stdout)
)

/** The working directory. */
export const cwd: Effect.Effect<string, never, Stdio> = Effect.map(Stdio, (io) => io.cwd)

/** The platform's `FileSystem` service, without the import of its module, which slows a program's start. */
export const fileSystem: Effect.Effect<FileSystem, never, FileSystem> = FileSystem

/** Moves the working directory, for the whole process or test world, until it is released. */
export const layerCwd = (directory: string): Layer.Layer<never, never, Stdio> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const { cwd, path } = yield* Stdio
      const { changeDirectory } = yield* Host
      yield* Effect.acquireRelease(
        Effect.sync(() => changeDirectory(path.resolve(cwd, directory))),
        // The old directory may be gone by now.
        () => Effect.ignore(Effect.try(() => changeDirectory(cwd)))
      )
      return Context.empty()
    })
  )

/**
 * Gives the terminal to a child while an effect runs. Output is flushed, prompts and progress wait, and the keyboard
 * and Ctrl-C are the child's.
 */
export const handOver = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio> =>
  Effect.flatMap(handOverModule, (loaded) => loaded.handOver(self))

/**
 * Runs a program on this process's streams with the terminal handed over, and gives its status as a shell would.
 * No shell reads the arguments.
 *
 * @example Effect.flatMap(Stdio.runProgram("ssh", [host]), CliError.exit)
 */
export const runProgram = (
  program: string,
  args: ReadonlyArray<string> = []
): Effect.Effect<number, ProgramFailed, Stdio | Env> =>
  Effect.flatMap(programModule, (loaded) => Effect.map(loaded.runProgram([program, ...args]), ({ status }) => status))

type Stage = Effect.Effect<unknown, unknown, unknown>

/**
 * Runs effects together, each one's stdout feeding the next one's stdin, and gives the last one's result.
 * Any stage's error fails the whole. A stage that writes after its reader has ended is interrupted.
 *
 * @example Stdio.pipe(Cli.run(textctl, ["cat", "a.txt"]), Cli.run(textctl, ["rot13"]))
 */
export const pipe: <const Stages extends ReadonlyArray<Stage>, A, E, R>(
  ...stages: [...Stages, Effect.Effect<A, E, R>]
) => Effect.Effect<A, E | Effect.Error<Stages[number]>, R | Effect.Services<Stages[number]> | Stdio> = (...stages) =>
  // The pipeline runs every stage and gives the last one's result, as the signature says.
  Effect.flatMap(pipeModule, ({ runPipeline }) => runPipeline(stages)) as Effect.Effect<never>
