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

/**
 * Writes text or bytes to stdout, with no line end added. It waits while the reader is behind.
 *
 * @example
 * ```ts
 * const count = Command.make("count", {}, () => Effect.forEach(["1 ", "2 ", "3\n"], Stdio.print))
 * // $ count
 * // 1 2 3
 * ```
 * @see docs/running.md
 * @category writing
 */
export const print = (data: string | Uint8Array): Effect.Effect<void, never, Stdio> =>
  // `flatMap` on the service would take two steps of the runtime, and a program may print millions of lines.
  Effect.withContext((context) => Context.getUnsafe(context, Stdio).stdout.write(data))

/**
 * Writes a line to stdout, which is for results. It waits while the reader is behind.
 *
 * @example
 * ```ts
 * const greet = Command.make("greet", { name: Arg.string("name") }, ({ name }) => Stdio.printLine(`Hello, ${name}`))
 * // $ greet Ada
 * // Hello, Ada
 * ```
 * @see docs/running.md
 * @category writing
 */
export const printLine = (text = ""): Effect.Effect<void, never, Stdio> => print(`${text}\n`)

/**
 * Writes a line to stderr, which is for all that is no result. It does not fail the run.
 *
 * @example
 * ```ts
 * const list = Command.make("list", {}, () => Stdio.printError("No pods yet."))
 * // $ list
 * // No pods yet.
 * ```
 * @see docs/running.md
 * @category writing
 */
export const printError = (text = ""): Effect.Effect<void, never, Stdio> =>
  Effect.flatMap(Stdio, (io) => io.stderr.write(`${text}\n`))

/**
 * The next line of stdin without its line end, or none at the end of the input. Bytes that are not UTF-8 become U+FFFD.
 *
 * @example
 * ```ts
 * const first = Command.make("first", {}, () =>
 *   Effect.flatMap(Stdio.readLine, (line) => Stdio.printLine(Option.getOrElse(line, () => "no input")))
 * )
 * // $ echo milk | first
 * // milk
 * // $ first
 * // no input
 * ```
 * @see docs/running.md
 * @category reading
 */
export const readLine: Effect.Effect<Option.Option<string>, never, Stdio> = Effect.flatMap(Stdio, (io) =>
  Effect.map(nextLine(io.stdin, "data"), (line) => Option.fromNullishOr(line))
)

/**
 * All that remains of stdin, as text. Bytes that are not UTF-8 become U+FFFD.
 *
 * @example
 * ```ts
 * const upper = Command.make("upper", {}, () =>
 *   Effect.flatMap(Stdio.readAll, (text) => Stdio.print(text.toUpperCase()))
 * )
 * // $ echo milk | upper
 * // MILK
 * ```
 * @see docs/running.md
 * @category reading
 */
export const readAll: Effect.Effect<string, never, Stdio> = Effect.flatMap(Stdio, (io) => readToEnd(io.stdin))

/**
 * The bytes of stdin, as a stream of chunks.
 *
 * @example
 * ```ts
 * const hex = Command.make("hex", {}, () =>
 *   Stream.runForEach(Stdio.stdin, (bytes) => Stdio.printLine(Buffer.from(bytes).toString("hex")))
 * )
 * // $ echo hi | hex
 * // 68690a
 * ```
 * @see docs/running.md
 * @category reading
 */
export const stdin: Stream<Uint8Array, never, Stdio> = deferredStream(Effect.map(streams, (loaded) => loaded.stdin))

/**
 * The lines of stdin, without their line ends. It reads ahead; use `readLine` to take just a few.
 *
 * @example
 * ```ts
 * const grep = Command.make("grep", { word: Arg.string("word") }, ({ word }) =>
 *   Stdio.lines.pipe(Stream.filter((line) => line.includes(word)), Stream.runForEach(Stdio.printLine))
 * )
 * // $ echo oat milk | grep milk
 * // oat milk
 * ```
 * @see docs/running.md
 * @category reading
 */
export const lines: Stream<string, never, Stdio> = deferredStream(Effect.map(streams, (loaded) => loaded.lines))

/**
 * A sink that writes text or bytes to stdout.
 *
 * @example
 * ```ts
 * const cat = Command.make("cat", {}, () => Stream.run(Stdio.stdin, Stdio.stdout))
 * // $ echo milk | cat
 * // milk
 * ```
 * @see docs/running.md
 * @category writing
 */
export const stdout: Sink<void, string | Uint8Array, never, never, Stdio> = deferredSink(
  Effect.map(streams, (loaded) => loaded.stdout)
)

/**
 * The working directory, as an absolute path. It follows `-C`, `Stdio.layerCwd` and a test's world.
 *
 * @example
 * ```ts
 * await Effect.runPromise(Effect.provide(Stdio.cwd, Testing.layer({ cwd: "/home/me" }))) // => "/home/me"
 * ```
 * @see docs/running.md
 * @category files
 */
export const cwd: Effect.Effect<string, never, Stdio> = Effect.map(Stdio, (io) => io.cwd)

/**
 * The platform's `FileSystem` service, without the import of its module, which slows a program's start. In a test's
 * world it holds that world's files.
 *
 * @example
 * ```ts
 * const show = Command.make("show", { file: Arg.file("file") }, ({ file }) =>
 *   Effect.gen(function* () {
 *     const fs = yield* Stdio.fileSystem
 *     yield* Stdio.print(yield* fs.readFileString(file))
 *   })
 * )
 * // file list.txt: milk\n
 * // $ show list.txt
 * // milk
 * ```
 * @see docs/running.md
 * @category files
 */
export const fileSystem: Effect.Effect<FileSystem, never, FileSystem> = FileSystem

/**
 * Moves the working directory of the whole process, or of the test's world, until the layer is released.
 *
 * @example
 * ```ts
 * const inDocs = Stdio.cwd.pipe(Effect.provide(Stdio.layerCwd("docs")))
 * const world = Testing.layer({ cwd: "/site", files: { "docs/": "" } })
 * await Effect.runPromise(Effect.provide(inDocs, world)) // => "/site/docs"
 * ```
 * @see docs/running.md
 * @category files
 */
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
 * Gives the terminal to a child process while an effect runs. Output is flushed, prompts and progress wait, and the
 * keyboard and Ctrl-C are the child's, so the effect should do nothing but run the child. `Stdio.runProgram` does this
 * already: use `handOver` around any other way of starting a child.
 *
 * @example
 * ```ts v3
 * import * as Program from "@effect/platform/Command"
 * const top = Program.make("top").pipe(Program.stdin("inherit"), Program.stdout("inherit"))
 * const monitor = Command.make("monitor", {}, () => Stdio.handOver(Program.exitCode(top)))
 * ```
 * ```ts v4
 * import * as ChildProcess from "effect/process/ChildProcess"
 * import { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
 * const top = ChildProcess.make("top", [], { stdin: "inherit", stdout: "inherit" })
 * const monitor = Command.make("monitor", {}, () => Stdio.handOver(ChildProcessSpawner.use((it) => it.exitCode(top))))
 * ```
 * @see docs/children.md
 * @category programs
 */
export const handOver = <A, E, R>(self: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | Stdio> =>
  Effect.flatMap(handOverModule, (loaded) => loaded.handOver(self))

/**
 * Runs a program on this process's streams, with the terminal handed over, and gives its status. No shell reads the
 * arguments. If a signal ended the program, the status is 128 plus the signal's number. A program that cannot start is
 * a `CliError.ProgramFailed`, which exits with 127 or 126.
 *
 * @example
 * ```ts
 * const push = Command.make("push", {}, () => Effect.flatMap(Stdio.runProgram("git", ["push"]), CliError.exit))
 * const { exitCode } = await Effect.runPromise(Testing.run(push, [], { commands: { git: () => ({ exitCode: 1 }) } }))
 * exitCode // => 1
 * ```
 * @see docs/children.md
 * @category programs
 */
export const runProgram = (
  program: string,
  args: ReadonlyArray<string> = []
): Effect.Effect<number, ProgramFailed, Stdio | Env> =>
  Effect.flatMap(programModule, (loaded) => Effect.map(loaded.runProgram([program, ...args]), ({ status }) => status))

type Stage = Effect.Effect<unknown, unknown, unknown>

/**
 * Runs effects together in this process, each one's stdout feeding the next one's stdin, with back-pressure. It gives
 * the last one's result. Any stage's error fails the whole. A stage that writes after its reader has ended is
 * interrupted.
 *
 * @example
 * ```ts
 * const list = Command.make("list", {}, () => Stdio.printLine("milk"))
 * const upper = Effect.flatMap(Stdio.readAll, (text) => Stdio.print(text.toUpperCase()))
 * const shout = Command.make("shout", {}, () => Stdio.pipe(Cli.run(list, []), upper))
 * // $ shout
 * // MILK
 * ```
 * @see docs/running.md
 * @category programs
 */
export const pipe: <const Stages extends ReadonlyArray<Stage>, A, E, R>(
  ...stages: [...Stages, Effect.Effect<A, E, R>]
) => Effect.Effect<A, E | Effect.Error<Stages[number]>, R | Effect.Services<Stages[number]> | Stdio> = (...stages) =>
  // The pipeline runs every stage and gives the last one's result, as the signature says.
  Effect.flatMap(pipeModule, ({ runPipeline }) => runPipeline(stages)) as Effect.Effect<never>
