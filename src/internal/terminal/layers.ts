/** The ways to ask a person. Their code is imported with the first question. */
import * as Effect from "#seam/Effect"
import { onDemand } from "../io/onDemand.js"
import { Env, Stdio } from "../io/services.js"
import type { Askers, PromptService } from "../prompt/service.js"

const atTerminal = Effect.map(Stdio, ({ stdin, stderr }) => stdin.isTerminal && stderr.isTerminal)

export const serviceOf = (askers: Effect.Effect<Askers, never, Stdio | Env>): PromptService => ({
  interactive: atTerminal,
  text: (question) => Effect.flatMap(askers, ({ text }) => text(question)),
  confirm: (question) => Effect.flatMap(askers, ({ confirm }) => confirm(question)),
  select: (question) => Effect.flatMap(askers, ({ select }) => select(question)),
  multiSelect: (question) => Effect.flatMap(askers, ({ multiSelect }) => multiSelect(question))
})

const byKeys = onDemand("terminal/prompts", (): Promise<Askers> => import("./prompts.js"))
const byLines = onDemand("terminal/lines", (): Promise<Askers> => import("./lines.js"))

export const terminal: PromptService = serviceOf(byKeys)

export const lines: PromptService = serviceOf(byLines)

export const automatic: PromptService = serviceOf(
  Effect.flatMap(Effect.zip(atTerminal, Env), ([isTerminal, env]) =>
    isTerminal && env.get("TERM") !== "dumb" ? byKeys : byLines
  )
)
