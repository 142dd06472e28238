/** Makes the platform's `CommandExecutor` from a world's way to start a child. Loaded on first use. */
import * as Command from "@effect/platform/Command"
import * as CommandExecutor from "@effect/platform/CommandExecutor"
import type { PlatformError } from "@effect/platform/Error"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Inspectable from "effect/Inspectable"
import * as Option from "effect/Option"
import type { Scope } from "effect/Scope"
import * as Sink from "effect/Sink"
import * as Stream from "effect/Stream"
import type { Child, LaunchError, Spawning } from "../child.js"
import { errorOf } from "./Platform.js"
import type { Spawner } from "./Services.js"
import { until } from "./Stream.js"

const failure = (method: string, { command, args }: Command.StandardCommand, cause: LaunchError): PlatformError =>
  errorOf(cause.code ?? "", {
    module: "Command",
    method,
    pathOrDescriptor: [command, ...args].join(" "),
    description: cause.message,
    cause
  })

const output = (next: Child["stdout"], route: Command.Command.Output): Stream.Stream<Uint8Array> =>
  typeof route === "string" ? until(next) : Stream.transduce(until(next), route)

const processOf = (command: Command.StandardCommand, child: Child): CommandExecutor.Process => ({
  ...Inspectable.BaseProto,
  [CommandExecutor.ProcessTypeId]: CommandExecutor.ProcessTypeId,
  toJSON: () => ({ _id: "@effect/platform/CommandExecutor/Process", pid: child.pid }),
  pid: CommandExecutor.ProcessId(child.pid),
  isRunning: child.isRunning,
  kill: (signal = "SIGTERM") => child.kill(signal),
  exitCode: Effect.flatMap(child.ending, ({ status, signal }) =>
    signal === undefined
      ? Effect.succeed(CommandExecutor.ExitCode(status))
      : Effect.fail(failure("exitCode", command, new Error(`Process interrupted due to receipt of signal: ${signal}`)))
  ),
  stdin: Sink.unwrapScoped(Effect.map(child.feed, (write) => Sink.forEach(write))),
  stdout: output(child.stdout, command.stdout),
  stderr: output(child.stderr, command.stderr)
})

/**
 * Writes the input in the background. If that fails, the exit code and the output fail too, so that partial output is
 * not taken for complete.
 */
const fedFrom = (
  input: Stream.Stream<Uint8Array, PlatformError>,
  handle: CommandExecutor.Process
): Effect.Effect<CommandExecutor.Process, never, Scope> =>
  Effect.gen(function* () {
    const failed = yield* Deferred.make<never, PlatformError>()
    const watched = Stream.tapErrorCause(input, (cause) => Deferred.failCause(failed, cause))
    // A fork from an uninterruptible region is uninterruptible too, and its scope could never close.
    yield* Effect.forkScoped(Effect.interruptible(Stream.run(watched, handle.stdin)))
    const checkInput = Effect.whenEffect(Deferred.await(failed), Deferred.isDone(failed))
    return {
      ...handle,
      exitCode: Effect.zipLeft(handle.exitCode, checkInput),
      stdout: Stream.concat(handle.stdout, Stream.execute(checkInput))
    }
  })

export const make = ({ surroundings, launch }: Spawning): Spawner => {
  const startOne = (command: Command.StandardCommand): Effect.Effect<CommandExecutor.Process, PlatformError, Scope> =>
    Effect.gen(function* () {
      const { cwd, env, resolve, inForeground } = yield* surroundings
      const route = (given: unknown): "pipe" | "inherit" => (given === "inherit" ? given : "pipe")
      const started = launch({
        command: command.command,
        args: command.args,
        shell: command.shell,
        cwd: Option.match(command.cwd, { onNone: () => cwd, onSome: resolve }),
        env: { ...(command.extendEnv === false ? {} : env), ...Object.fromEntries(command.env) },
        stdin: route(command.stdin),
        stdout: route(command.stdout),
        stderr: route(command.stderr),
        inForeground
      })
      const handle = processOf(command, yield* Effect.mapError(started, (cause) => failure("spawn", command, cause)))
      return typeof command.stdin === "string" ? handle : yield* fedFrom(command.stdin, handle)
    })

  return CommandExecutor.makeExecutor((command) => {
    const [first, ...others] = Command.flatten(command)
    return others.reduce(
      (before, next) =>
        Effect.flatMap(before, ({ stdout }) => startOne(Command.stdin(next, stdout) as Command.StandardCommand)),
      startOne(first)
    )
  })
}
