/** Runs a program that the person sees: an editor, a pager, a plugin. */
import * as Effect from "#seam/Effect"
import { ProgramFailed } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import { describeCause } from "../io/fileErrors.js"
import { Host } from "../io/host.js"
import { isWindows } from "../io/paths.js"
import { toBytes } from "../io/read.js"
import { Env, Stdio } from "../io/services.js"
import type { Launch, LaunchError } from "../seam/child.js"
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

const notStarted = (program: string, error: LaunchError): ProgramFailed =>
  new ProgramFailed({
    program,
    message: `cannot run ${program}: ${whyNot(error)}`,
    exitCode: error.code === "ENOENT" ? ExitCode.notFound : ExitCode.cannotExecute
  })

/** Gives its status, as a shell would. */
export const runProgram = (
  [command = "", ...args]: ReadonlyArray<string>,
  { input, stdin = "inherit", stdout = "inherit", env }: Options = {}
): Effect.Effect<number, ProgramFailed, Stdio | Env> =>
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
    return (yield* child.ending).status
  }).pipe(Effect.scoped, handOver)

/**
 * The words of a setting such as `EDITOR`, with `extra` after them. A line that needs a shell gets one, to which
 * `extra` goes as arguments and never as code.
 */
export const commandLine = (line: string, ...extra: Array<string>): Effect.Effect<Array<string>, never, Stdio | Env> =>
  Effect.map(Effect.zip(Stdio, Env), ([io, env]) => {
    const onWindows = isWindows({ io, env })
    const unquoted = line.replace(/'[^']*'|"[^"$`\\]*"/g, "")
    if (!onWindows && /[|&;<>()$`\\"'*?[~#\n]|^\s*\w+=/.test(unquoted))
      return ["sh", "-c", extra.length === 0 ? line : `${line} "$@"`, "sh", ...extra]
    const quoted = onWindows ? /"([^"]*)"/g : /"([^"]*)"|'([^']*)'/g
    const words = line.match(new RegExp(`(?:${quoted.source}|\\S)+`, "g")) ?? []
    return [...words.map((word) => word.replace(quoted, (match) => match.slice(1, -1))), ...extra]
  })
