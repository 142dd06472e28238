/** One call of a tool, which is one run in a world of its own. */
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as ExitCode from "../../ExitCode.js"
import type { CommandSpec, Task } from "../describe/command.js"
import { CurrentSink } from "../describe/result.js"
import type { Host } from "../io/host.js"
import { Stdio, type StdioService } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import type { Line } from "../parse/line.js"
import { CurrentDisplay } from "../progress/current.js"
import { verdictOf } from "../report/verdict.js"
import { type Confirm, Confirmer } from "../run/confirm.js"
import { tell } from "../run/reporting.js"
import { run } from "../run/stages.js"
import { Secrets } from "../text/secrets.js"
import { CurrentTheme, plainTheme } from "../text/theme.js"
import { lineOf } from "./line.js"
import { type Answer, type Collector, collectorFor, text } from "./output.js"
import { displayFor, type Notice } from "./progress.js"
import type { Tool } from "./tools.js"
import { CallOutput, textKeeper, withStdout } from "./world.js"

/** What all the calls of one server share. */
export interface Setting {
  readonly root: CommandSpec
  readonly io: StdioService
  readonly host: Host
  readonly secrets: ReadonlySet<string> | undefined
  readonly outputLimit: number
  /** Starts a fiber of the server's, and gives the means to interrupt it. `onEnd` comes after its finalizers. */
  readonly fork: (task: Task<Answer>, onEnd: (answer: Answer | undefined) => void) => () => void
}

export interface Caller {
  readonly confirm: Confirm
  /** Undefined where the client has not asked for progress. */
  readonly notify: ((notice: Notice) => void) | undefined
  readonly onEnd: (answer: Answer) => void
}

export const failure = (message: string, exitCode: number, before: Answer["content"] = []): Answer => ({
  isError: true,
  content: [text(`${message}${message && "\n"}exit code: ${exitCode}`), ...before]
})

const tooMuch = ({ properties }: Tool, limit: number): Answer => {
  const size = limit % 2 ** 20 === 0 ? `${limit / 2 ** 20} MiB` : `${limit} bytes`
  const ways = [...properties.keys()].join(", ")
  const hint = ways ? `ask for less, with one of: ${ways}` : "ask for less, with another tool"
  return failure(
    `error: the call was stopped, since its output is beyond the limit of ${size}\n  ${hint}`,
    ExitCode.ioError
  )
}

/** The model reads what the user would, without the pointer to help. A defect's stack is for the author, on stderr. */
const reported = (
  { io }: Setting,
  { levels }: Line,
  cause: Cause.Cause<unknown>,
  collector: Collector
): Task<Answer> => {
  const { writer: stderr, kept } = textKeeper()
  const apart = Context.make(Stdio, { ...io, stderr }).pipe(
    Context.add(CurrentFormat, "text"),
    Context.add(CurrentTheme, plainTheme)
  )
  return Effect.map(Effect.provideContext(tell(levels, cause, "error"), apart), (exitCode) => {
    if (exitCode === ExitCode.success) return collector.answer()
    const report = kept()
    const { isBug } = verdictOf(levels, cause)
    if (isBug) io.stderr.unsafeWrite(report)
    const message = report.replace(isBug ? /\n\s+at .*/s : /\n\nRun '.*' for usage\.\n$/, "").trimEnd()
    return failure(message, exitCode, collector.printed())
  })
}

/** Gives the function that cancels it. */
export const startCall = (
  setting: Setting,
  tool: Tool,
  given: Readonly<Record<string, unknown>>,
  caller: Caller
): (() => void) => {
  const { root, io, host, outputLimit } = setting
  const line = lineOf(tool, given)
  // The fiber may fill it in its first steps, before there is a way to interrupt it.
  const collector = collectorFor(tool, outputLimit, host, () => queueMicrotask(() => cancel()))
  const world = Context.make(Stdio, withStdout(io, collector.stdout)).pipe(
    Context.add(CallOutput, collector.stdout),
    Context.add(CurrentSink, collector.sink),
    Context.add(Confirmer, caller.confirm),
    Context.add(CurrentDisplay, caller.notify && displayFor(caller.notify)),
    Context.add(Secrets, new Set(setting.secrets))
  )
  const task = Effect.matchCauseEffect(run({ root, input: line }), {
    onSuccess: () => Effect.sync(collector.answer),
    onFailure: (cause) =>
      Cause.hasInterruptsOnly(cause) ? Effect.failCause(cause) : reported(setting, line, cause, collector)
  })
  const cancel = setting.fork(
    Effect.provideContext(task, world),
    (answer = failure("error: the call was interrupted", ExitCode.interrupted)) =>
      caller.onEnd(collector.isFull() ? tooMuch(tool, outputLimit) : answer)
  )
  return cancel
}
