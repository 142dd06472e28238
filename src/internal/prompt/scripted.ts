/** Answers prompts from a list, for tests. */

import * as Equal from "effect/Equal"
import * as Redacted from "effect/Redacted"
import type { Scope } from "effect/Scope"
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { Stdio } from "../io/services.js"
import { escapeControls } from "../text/escape.js"
import { confirmFrom, judged, multiSelectAt, multiSelectFrom, type Reply, selectAt, selectFrom } from "./answers.js"
import type { Asking, Choice, PromptService } from "./service.js"

export interface Script {
  readonly service: PromptService
  /** The message of each prompt, once for each time that it was asked. */
  readonly asked: ReadonlyArray<string>
  /** Dies when the answers ran out, or some were not used. */
  readonly verify: Effect.Effect<void>
}

const indexOf = (choices: ReadonlyArray<Choice<unknown>>, answer: unknown): number => {
  const index = choices.findIndex(({ value }) => Equal.equals(value, answer))
  return index === -1 ? choices.findIndex(({ label }) => label === answer) : index
}

const makeScript = (answers: ReadonlyArray<unknown>, stderr: () => string): Script => {
  const asked: Array<string> = []
  let shortage: Error | undefined

  /** An answer that is refused is followed by the next one, as a person would try again. */
  const ask = <A>(message: string, accept: (answer: unknown) => Reply<A>): Asking<A> =>
    Effect.gen(function* () {
      let refusal = ""
      while (asked.length < answers.length) {
        const result = yield* judged(accept(answers[asked.push(message) - 1]))
        if (Result.isSuccess(result)) return Result.successOf(result)
        refusal = `, which refused the last one: ${Result.failureOf(result)}`
        yield* (yield* Stdio).stderr.write(`${escapeControls(`${message}: ${Result.failureOf(result)}`)}\n`)
      }
      shortage ??= new Error(`Halyard: no answer is left for the prompt "${message}"${refusal}`)
      return yield* Effect.die(shortage)
    })

  return {
    asked,
    verify: Effect.suspend(() => {
      const unused = answers.length - asked.length
      if (shortage !== undefined) return Effect.die(shortage)
      if (unused === 0) return Effect.void
      const after = asked.length === 0 ? "no prompt was asked" : `the last prompt was "${asked.at(-1)}"`
      const printed = stderr() && `. The run may have failed, since it printed on stderr:\n${stderr().trimEnd()}`
      return Effect.die(new Error(`Halyard: ${unused} of ${answers.length} answers went unused; ${after}${printed}`))
    }),
    service: {
      interactive: Effect.succeed(true),
      takeAnswer: (message) => ask(message, (answer) => Result.succeed(String(answer))),
      text: ({ message, accept, default: byDefault }) =>
        ask(message, (answer) =>
          accept(String(Redacted.isRedacted(answer) ? Redacted.value(answer) : answer) || (byDefault ?? ""))
        ),
      confirm: (question) => ask(question.message, (answer) => confirmFrom(question, String(answer))),
      select: (question) =>
        ask(question.message, (answer) => {
          const index = indexOf(question.choices, answer)
          return index === -1 ? selectFrom(question, String(answer)) : selectAt(question.choices, index)
        }),
      multiSelect: (question) =>
        ask(question.message, (answer) =>
          Array.isArray(answer)
            ? multiSelectAt(
                question,
                answer.map((item) => indexOf(question.choices, item))
              )
            : multiSelectFrom(question, String(answer))
        )
    }
  }
}

/** A script that is verified when its scope closes. `stderr` gives what the run has printed there. */
export const openScript = (
  answers: ReadonlyArray<unknown>,
  stderr = (): string => ""
): Effect.Effect<Script, never, Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => makeScript(answers, stderr)),
    // If the run failed, that is probably why answers are left, so only the failure is reported.
    ({ verify }, exit) => (exit._tag === "Success" ? verify : Effect.void)
  )
