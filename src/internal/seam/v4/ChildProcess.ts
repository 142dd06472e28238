/** Makes Effect's `ChildProcessSpawner` from a world's way to start a child. Loaded on first use. */
import * as Effect from "effect/Effect"
import type { PlatformError } from "effect/PlatformError"
import type * as ChildProcess from "effect/process/ChildProcess"
import * as Spawner from "effect/process/ChildProcessSpawner"
import * as Redacted from "effect/Redacted"
import type { Scope } from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import type { Child, LaunchError, Route, Spawning, Surroundings } from "../child.js"
import { errorOf } from "./Platform.js"
import type { Spawner as Service } from "./Services.js"
import { until } from "./Stream.js"

type Bytes = Stream.Stream<Uint8Array, PlatformError>

const revealed = (word: string | Redacted.Redacted<string>): string =>
  Redacted.isRedacted(word) ? Redacted.value(word) : word

/** A command's variables: its own alone, unless it has none or extends the world's. */
export const envOf = ({ env, extendEnv }: ChildProcess.CommandOptions, around: Surroundings): Record<string, string> =>
  Object.fromEntries(
    Object.entries({ ...(env === undefined || extendEnv ? around.env : {}), ...env }).flatMap(([name, value]) =>
      value === undefined ? [] : [[name, revealed(value)]]
    )
  )

const failure = (method: string, command: string, cause: LaunchError): PlatformError =>
  errorOf(cause.code ?? "", { module: "ChildProcess", method, pathOrDescriptor: command, cause })

/** An option is a route, a stream or a sink, or a record that holds one. */
const streamOf = (option: unknown): unknown =>
  typeof option === "object" && !Stream.isStream(option) && !Sink.isSink(option) ? Object(option).stream : option

const routeOf = (given: unknown): Route => (given === "inherit" || given === "ignore" ? given : "pipe")

const output = (next: Child["stdout"], given: unknown): Bytes =>
  Sink.isSink(given) ? Stream.transduce(until(next), given as Sink.Sink<Uint8Array, Uint8Array>) : until(next)

const handleOf = ({ command, options }: ChildProcess.StandardCommand, child: Child): Spawner.ChildProcessHandle => {
  const [stdout, stderr] = [
    output(child.stdout, streamOf(options.stdout)),
    output(child.stderr, streamOf(options.stderr))
  ]
  return Spawner.makeHandle({
    pid: Spawner.ProcessId(child.pid),
    isRunning: child.isRunning,
    kill: (how) => child.kill(how?.killSignal ?? "SIGTERM"),
    exitStatus: Effect.map(child.ending, ({ status, signal }) =>
      signal === undefined
        ? { _tag: "Exited", code: Spawner.ExitCode(status) }
        : { _tag: "Signaled", signal: signal as ChildProcess.Signal }
    ),
    exitCode: Effect.flatMap(child.ending, ({ status, signal }) =>
      signal === undefined
        ? Effect.succeed(Spawner.ExitCode(status))
        : failure("exitCode", command, new Error(`Process interrupted due to receipt of signal: '${signal}'`))
    ),
    stdin: Sink.unwrap(Effect.map(child.feed, (write) => Sink.forEach(write))),
    stdout,
    stderr,
    all: Stream.merge(stdout, stderr),
    getInputFd: () => Sink.drain,
    getOutputFd: () => Stream.empty,
    unref: Effect.succeed(Effect.void)
  })
}

export const make = ({ surroundings, launch }: Spawning): Service => {
  /** `piped` is the output of the command before it. */
  const spawn = (
    command: ChildProcess.Command,
    piped?: Bytes
  ): Effect.Effect<Spawner.ChildProcessHandle, PlatformError, Scope> =>
    Effect.gen(function* () {
      if (command._tag === "PipedCommand") {
        const left = yield* spawn(command.left, piped)
        const { from = "stdout" } = command.options
        return yield* spawn(
          command.right,
          from === "stdout" || from === "stderr" || from === "all" ? left[from] : Stream.empty
        )
      }
      const { options } = command
      const around = yield* surroundings
      const input = piped ?? streamOf(options.stdin)
      const started = launch({
        command: command.command,
        args: command.args.map(revealed),
        shell: options.shell,
        cwd: around.resolve(options.cwd ?? "."),
        env: envOf(options, around),
        stdin: routeOf(input),
        stdout: routeOf(streamOf(options.stdout)),
        stderr: routeOf(streamOf(options.stderr)),
        inForeground: around.inForeground
      })
      const handle = handleOf(
        command,
        yield* Effect.mapError(started, (cause) => failure("spawn", command.command, cause))
      )
      // Only fakes come this way, and a fake takes its input whole.
      if (Stream.isStream(input)) yield* Stream.run(input as Bytes, handle.stdin)
      return handle
    })
  return Spawner.make((command) => spawn(command))
}
