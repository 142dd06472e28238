/**
 * Carries a call over the rounds of the protocol. To ask the person, a tool's callback returns, and is entered again with
 * the answer. The call's fiber waits meanwhile, so nothing in it runs twice.
 */
import * as Effect from "#seam/Effect"
import { UsageError } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import type { Confirm } from "../run/confirm.js"
import { quote } from "../text/escape.js"
import { failure, type Setting, startCall } from "./call.js"
import type { Answer } from "./output.js"
import type { Notice } from "./progress.js"
import type { Tool } from "./tools.js"

/** One entry of a tool's callback. */
export interface Round {
  readonly given: Readonly<Record<string, unknown>>
  readonly signal: AbortSignal
  readonly notify: ((notice: Notice) => void) | undefined
  readonly canAsk: boolean
  /** That of the question which this round answers. */
  readonly ticket: string | undefined
  readonly isAccepted: boolean
}

export type Outcome = { readonly answer: Answer } | { readonly question: string; readonly ticket: string }

/** Milliseconds for which a call waits for the person. A client need not say that it has given up. */
const patience = 10 * 60_000

interface Waiting {
  /** The tool and its arguments, which an answer must repeat. */
  readonly request: string
  readonly resume: (round: Round) => Promise<Outcome>
}

const nobodyToAsk = (message: string): UsageError =>
  new UsageError({
    problems: [
      {
        message: `${quote(message)} needs a confirmation, and this client cannot ask the person`,
        hint: "the person can run the command, or start the server with 'mcp --yes'"
      }
    ]
  })

const declined = failure("error: the person did not agree, so the command was not run", ExitCode.failure)

const requestOf = ({ name }: Tool, { given }: Round): string => JSON.stringify([name, Object.entries(given).sort()])

export const roundsFor = (setting: Setting, saysYes: boolean): ((tool: Tool, round: Round) => Promise<Outcome>) => {
  const waiting = new Map<string, Waiting>()

  const begin = (tool: Tool, first: Round): Promise<Outcome> => {
    let round = first
    let settle: (outcome: Outcome) => void
    let wasDeclined = false
    let hasEnded = false
    const next = (): Promise<Outcome> => new Promise((resolve) => (settle = resolve))
    const confirm: Confirm = (question) => {
      if (saysYes) return Effect.succeed(true)
      if (!round.canAsk) return Effect.fail(nobodyToAsk(question))
      return Effect.callback((answer) => {
        const ticket = crypto.randomUUID()
        const timer = setTimeout(() => cancel(), patience)
        const forget = (): void => {
          clearTimeout(timer)
          waiting.delete(ticket)
        }
        const resume = (later: Round): Promise<Outcome> => {
          forget()
          round = later
          wasDeclined = !later.isAccepted
          later.signal.addEventListener("abort", cancel, { once: true })
          const outcome = next()
          answer(Effect.succeed(later.isAccepted))
          return outcome
        }
        waiting.set(ticket, { request: requestOf(tool, first), resume })
        settle({ question, ticket })
        return Effect.sync(forget)
      })
    }
    const outcome = next()
    const notify = first.notify && ((notice: Notice): void => round.notify?.(notice))
    const cancel = startCall(setting, tool, first.given, {
      confirm,
      notify,
      onEnd: (answer) => {
        hasEnded = true
        settle({ answer: wasDeclined ? declined : answer })
      }
    })
    if (!hasEnded) first.signal.addEventListener("abort", cancel, { once: true })
    return outcome
  }

  return async (tool, round) => {
    if (round.signal.aborted) return { answer: failure("error: the call was cancelled", ExitCode.interrupted) }
    if (round.ticket === undefined) return begin(tool, round)
    const call = waiting.get(round.ticket)
    if (call?.request === requestOf(tool, round)) return call.resume(round)
    return { answer: failure("error: no call waits for this answer; call the tool anew", ExitCode.usage) }
  }
}
