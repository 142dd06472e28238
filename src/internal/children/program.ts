/** Runs a program that the person sees: an editor, a pager, a plugin. */
import * as Effect from "#seam/Effect"
import { ProgramFailed } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import { describeCause } from "../io/fileErrors.js"
import { Host } from "../io/host.js"
import { toBytes } from "../io/read.js"
import { Env, Stdio } from "../io/services.js"
import type { Ending, Launch, LaunchError } from "../seam/child.js"
import { handOver } from "./handOver.js"
import { variablesOf } from "./surroundings.js"

interface Options extends Partial<Pick<Launch, "stdin" | "stdout" | "env">> {
  /** The whole of its stdin. */
  readonly input?: string
}

const whyNot = (error: LaunchError): string => {
  if (error.code === "ENOENT") return "there is no such program"
  return error.code === "EACCES" ? "permission denied" : (describeCause(error) ?? error.message)
}

const notStarted = (program: string, error: LaunchError): ProgramFailed => {
  if (error.syscall === "access") {
    const why = error.code === "ENOENT" ? "it does not exist" : whyNot(error)
    const message = `cannot run ${program} in ${error.path}: ${why}`
    return new ProgramFailed({ program, message, exitCode: ExitCode.cannotExecute })
  }
  const exitCode = error.code === "ENOENT" ? ExitCode.notFound : ExitCode.cannotExecute
  return new ProgramFailed({ program, message: `cannot run ${program}: ${whyNot(error)}`, exitCode })
}

/** Whether the program was ended by a signal from outside, and so did not fail by itself. */
export const wasEnded = ({ signal = "" }: Ending): boolean =>
  ["SIGHUP", "SIGINT", "SIGQUIT", "SIGTERM"].includes(signal)

export const runProgram = (
  [command = "", ...args]: ReadonlyArray<string>,
  { input, stdin = "inherit", stdout = "inherit", env }: Options = {}
): Effect.Effect<Ending, ProgramFailed, Stdio | Env> =>
  Effect.gen(function* () {
    const started = (yield* Host).launch({
      command,
      args,
      cwd: (yield* Stdio).cwd,
      env: { ...variablesOf(yield* Env), ...env },
      stdin: input === undefined ? stdin : "pipe",
      stdout,
      stderr: "inherit",
      inForeground: true
    })
    const child = yield* Effect.mapError(started, (error) => notStarted(command, error))
    if (input !== undefined) yield* Effect.scoped(Effect.flatMap(child.feed, (write) => write(toBytes(input))))
    return yield* child.ending
  }).pipe(Effect.scoped, handOver)
