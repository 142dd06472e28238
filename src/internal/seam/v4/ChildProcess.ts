/** Makes Effect's `ChildProcessSpawner` for fakes. It refuses what the platform's own would. Loaded on first use. */
import * as Deferred from "effect/Deferred"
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
type Handle = Spawner.ChildProcessHandle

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

const badArgument = (description: string): PlatformError =>
  errorOf("BadArgument", { module: "ChildProcess", method: "spawn", description })

const notStarted = (command: string, cause: LaunchError): PlatformError => {
  if (cause.code === "ERR_INVALID_ARG_VALUE") return badArgument("The command contains a NUL character")
  if (cause.syscall !== "access") return failure("spawn", command, cause)
  return errorOf(cause.code ?? "", { module: "FileSystem", method: "access", pathOrDescriptor: cause.path, cause })
}

/** An option is a route, a stream or a sink, or a record that holds one. */
const streamOf = (option: unknown): unknown =>
  typeof option === "object" && !Stream.isStream(option) && !Sink.isSink(option) ? Object(option).stream : option

/** `own` is the stream's descriptor. What goes to any other descriptor is out of the world's sight. */
const routeOf = (given: unknown, own: number): Route => {
  if (typeof given === "number") return given === own ? "inherit" : "ignore"
  return given === "inherit" || given === "ignore" ? given : "pipe"
}

const isBadDescriptor = (given: unknown): boolean =>
  typeof given === "number" && !(Number.isInteger(given) && given >= 0)

const refusalOf = ({ args, options }: ChildProcess.StandardCommand): PlatformError | undefined => {
  const { shell = false, stdin, stdout, stderr, additionalFds = {} } = options
  if (shell !== false && args.length > 0)
    return badArgument("The shell option cannot be combined with arguments; pass the whole script as the command")
  const routes = [stdin, stdout, stderr, ...Object.values(additionalFds)].map(streamOf)
  return routes.some(isBadDescriptor) ? badArgument("Invalid file descriptor") : undefined
}

const output = (next: Child["stdout"], given: unknown): Bytes =>
  Sink.isSink(given) ? Stream.transduce(until(next), given as Sink.Sink<Uint8Array, Uint8Array>) : until(next)

const handleOf = ({ command, options }: ChildProcess.StandardCommand, child: Child): Handle => {
  const stdout = output(child.stdout, streamOf(options.stdout))
  const stderr = output(child.stderr, streamOf(options.stderr))
  // Killing a program that has ended fails. A fake ends sooner than a real one would, so a kill fails only once the end
  // has been awaited.
  let wasAwaited = false
  const ending = Effect.map(child.ending, (ending) => {
    wasAwaited = true
    return ending
  })
  return Spawner.makeHandle({
    pid: Spawner.ProcessId(child.pid),
    isRunning: child.isRunning,
    kill: (how) =>
      Effect.suspend(() =>
        wasAwaited
          ? Effect.fail(failure("kill", command, new Error("Failed to kill child process")))
          : child.kill(how?.killSignal ?? "SIGTERM")
      ),
    exitStatus: Effect.map(ending, ({ status, signal }) =>
      signal === undefined
        ? { _tag: "Exited", code: Spawner.ExitCode(status) }
        : { _tag: "Signaled", signal: signal as ChildProcess.Signal }
    ),
    exitCode: Effect.flatMap(ending, ({ status, signal }) =>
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

/**
 * Writes the input in the background. If that fails, the exit and the output fail too, so that partial output is not
 * taken for complete.
 */
const fedFrom = (input: Bytes, handle: Handle): Effect.Effect<Handle, never, Scope> =>
  Effect.gen(function* () {
    const failed = yield* Deferred.make<never, PlatformError>()
    const watched = Stream.tapCause(input, (cause) => Deferred.failCause(failed, cause))
    yield* Effect.forkScoped(Stream.run(watched, handle.stdin), { startImmediately: true })
    const checkInput = Effect.when(Deferred.await(failed), Deferred.isDone(failed))
    return Spawner.makeHandle({
      ...handle,
      exitStatus: Effect.tap(handle.exitStatus, checkInput),
      exitCode: Effect.tap(handle.exitCode, checkInput),
      stdout: Stream.concat(handle.stdout, Stream.fromEffectDrain(checkInput)),
      all: Stream.concat(handle.all, Stream.fromEffectDrain(checkInput))
    })
  })

/** A pipeline is written to at its start and read at its end, and a kill reaches all of it. */
const joined = (left: Handle, right: Handle): Handle =>
  Spawner.makeHandle({
    ...right,
    stdin: left.stdin,
    kill: (how) => Effect.andThen(Effect.ignore(right.kill(how)), Effect.ignore(left.kill(how)))
  })

export const make = ({ surroundings, launch }: Spawning): Service => {
  /** `piped` is the output of the command before it. */
  const spawn = (command: ChildProcess.Command, piped?: Bytes): Effect.Effect<Handle, PlatformError, Scope> =>
    Effect.gen(function* () {
      if (command._tag === "PipedCommand") {
        const left = yield* spawn(command.left, piped)
        const { from = "stdout" } = command.options
        const passed = from === "stdout" || from === "stderr" || from === "all" ? left[from] : Stream.empty
        return joined(left, yield* spawn(command.right, passed))
      }
      const refusal = refusalOf(command)
      if (refusal !== undefined) return yield* refusal
      const { options } = command
      const around = yield* surroundings
      const input = piped ?? streamOf(options.stdin)
      const stdout = streamOf(options.stdout)
      const started = launch({
        command: command.command,
        args: command.args.map(revealed),
        shell: options.shell,
        cwd: around.resolve(options.cwd ?? "."),
        env: envOf(options, around),
        stdin: routeOf(input, 0),
        stdout: stdout === 2 ? "stderr" : routeOf(stdout, 1),
        stderr: routeOf(streamOf(options.stderr), 2),
        inForeground: around.inForeground
      })
      const handle = handleOf(command, yield* Effect.mapError(started, (cause) => notStarted(command.command, cause)))
      return Stream.isStream(input) ? yield* fedFrom(input as Bytes, handle) : handle
    })
  return Spawner.make((command) => spawn(command))
}
