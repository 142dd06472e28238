/** Asks on stderr and reads one line for each answer. It takes no more from stdin than that. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { EndOfInput } from "../../CliError.js"
import { onDemand } from "../io/onDemand.js"
import { readLine } from "../io/read.js"
import { type Reader, Stdio } from "../io/services.js"
import { inTurn } from "../io/turn.js"
import { confirmFrom, isNumbered, judged, labelOf, multiSelectFrom, type Reply, selectFrom } from "../prompt/answers.js"
import { CurrentForm } from "../prompt/formState.js"
import type { Askers, Asking, Choice } from "../prompt/service.js"
import { Unanswered } from "../prompt/unanswered.js"
import { escapeControls, mask } from "../text/escape.js"

/** A longer list is cut; any label can still be typed. */
const mostListed = 100

/** Refused lines in a row, after which a stdin that is no terminal is taken to hold data and no answers. */
const mostRefused = 3

const unseen = onDemand("terminal/unseen", () => import("./unseen.js"))

const readAnswer = (
  stdin: Reader,
  secret: boolean,
  announce: Effect.Effect<void>
): Effect.Effect<string | undefined> =>
  secret && stdin.isTerminal
    ? Effect.flatMap(unseen, ({ readUnseen }) => readUnseen(stdin, announce))
    : Effect.andThen(announce, readLine(stdin, "answer"))

const ask = <A>(
  {
    message,
    note,
    list = "",
    secret = false,
    isConfirm = false
  }: { message: string; note?: string | undefined; list?: string; secret?: boolean; isConfirm?: boolean },
  accept: (line: string) => Reply<A>
): Asking<A> =>
  Effect.gen(function* () {
    const { stdin, stderr } = yield* Stdio
    const form = yield* CurrentForm
    if (form !== undefined && form.view === undefined) {
      form.view = { close: () => {} }
      yield* stderr.write(`${escapeControls(form.message)}\n`)
    }
    yield* stderr.write(list)
    if (isConfirm && stdin.isTerminal) yield* (yield* unseen).dropTypedAhead(stdin)
    for (let refused = 1; ; refused++) {
      const question = stderr.write(`? ${escapeControls(note === undefined ? message : `${message} (${note})`)} `)
      const line = yield* readAnswer(stdin, secret, question)
      // Only a terminal has echoed the line's end.
      if (line === undefined || secret || !(stdin.isTerminal && stderr.isTerminal)) yield* stderr.write("\n")
      if (line === undefined) return yield* new EndOfInput({ prompt: message })
      const result = yield* judged(accept(line))
      if (Result.isSuccess(result)) return Result.successOf(result)
      const reason = Result.failureOf(result)
      if (!stdin.isTerminal && isConfirm)
        return yield* new Unanswered(message, "the next line of stdin is neither yes nor no")
      if (!stdin.isTerminal && refused === mostRefused)
        return yield* new Unanswered(message, `${refused} lines of stdin in a row were refused: ${reason}`)
      yield* stderr.write(`  ${escapeControls(reason)}\n`)
    }
  }).pipe(inTurn)

const listOf = (choices: ReadonlyArray<Choice<unknown>>): string => {
  const numbered = isNumbered(choices)
  const rows = choices
    .slice(0, mostListed)
    .map(
      (choice, index) =>
        `${numbered ? `${index + 1})` : "-"} ${labelOf(choice)}${choice.hint ? ` (${choice.hint})` : ""}`
    )
  if (choices.length > mostListed) rows.push(`and ${choices.length - mostListed} more`)
  return rows.map((row) => `  ${escapeControls(row)}\n`).join("")
}

/**
 * Text cannot be typed into a line in advance. So an empty answer keeps `initial`, and `-` stands for the empty text.
 */
export const text: Askers["text"] = ({ message, default: byDefault, initial, placeholder, secret, accept }) => {
  const acceptOrDefault = (typed: string): ReturnType<typeof accept> => accept(typed || (byDefault ?? ""))
  if (!initial)
    return ask(
      { message, secret, note: byDefault === undefined ? placeholder : `default: ${byDefault}` },
      acceptOrDefault
    )
  const note = `- for ${byDefault || "nothing"}; now: ${secret ? mask : initial}`
  return ask({ message, secret, note }, (line) => acceptOrDefault(line === "-" ? "" : line || initial))
}

export const confirm: Askers["confirm"] = (question) =>
  ask({ message: question.message, note: question.default ? "Y/n" : "y/N", isConfirm: true }, (line) =>
    confirmFrom(question, line)
  )

export const select: Askers["select"] = (question) => {
  const byDefault = question.choices[question.default ?? -1]
  const note = byDefault && `default: ${byDefault.label}`
  return ask({ message: question.message, note, list: listOf(question.choices) }, (line) => selectFrom(question, line))
}

export const multiSelect: Askers["multiSelect"] = (question) => {
  const byDefault = question.default.map((index) => question.choices[index]?.label).join(", ")
  const note = `with commas between${byDefault && `; - for none; default: ${byDefault}`}`
  return ask({ message: question.message, note, list: listOf(question.choices) }, (line) =>
    multiSelectFrom(question, line)
  )
}
