/** Reads an answer that came as text, whether from a line or from a test's script. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { boolean } from "../../Value.js"
import type { Choice, ConfirmQuestion, MultiSelectQuestion, SelectQuestion } from "./service.js"

/** An answer's value or what is wrong with it, at once or after a check. */
export type Reply<A> = Result.Result<A, string> | Effect.Effect<A, string>

export const judged = <A>(reply: Reply<A>): Effect.Effect<Result.Result<A, string>> =>
  Result.isResult(reply) ? Effect.succeed(reply as Result.Result<A, string>) : Effect.result(reply)

export const confirmFrom = (question: ConfirmQuestion, text: string): Result.Result<boolean, string> => {
  const word = text.trim()
  if (word === "") return Result.succeed(question.default)
  if (word === "y" || word === "Y") return Result.succeed(true)
  if (word === "n" || word === "N") return Result.succeed(false)
  return Result.mapError(boolean.decode(word), () => "answer yes or no")
}

/** Choices are not numbered where one of them is a number itself, since `2` could then mean two things. */
export const isNumbered = (choices: ReadonlyArray<Choice<unknown>>): boolean =>
  !choices.some(({ label }) => /^\d+$/.test(label))

const indexOf = (choices: ReadonlyArray<Choice<unknown>>, word: string): number => {
  if (/^[1-9]\d*$/.test(word) && Number(word) <= choices.length && isNumbered(choices)) return Number(word) - 1
  const tests: ReadonlyArray<(choice: Choice<unknown>) => boolean> = [
    ({ label }) => label === word,
    ({ value }) => typeof value !== "object" && String(value) === word,
    ({ label }) => label.toLowerCase() === word.toLowerCase()
  ]
  return tests.map((test) => choices.findIndex(test)).find((index) => index !== -1) ?? -1
}

/** A choice as a list shows it. */
export const labelOf = ({ label, disabled }: Choice<unknown>): string => (disabled ? `${label} (disabled)` : label)

export const disabledComplaint = (choice: Choice<unknown> | undefined): string | undefined =>
  choice?.disabled ? `${choice.label} cannot be chosen` : undefined

export const selectAt = <A>(choices: ReadonlyArray<Choice<A>>, index: number): Result.Result<A, string> => {
  const choice = choices[index]
  if (choice === undefined) return Result.fail("that is not one of the choices")
  const complaint = disabledComplaint(choice)
  return complaint === undefined ? Result.succeed(choice.value) : Result.fail(complaint)
}

export const selectFrom = <A>(
  { choices, default: byDefault }: SelectQuestion<A>,
  text: string
): Result.Result<A, string> => selectAt(choices, text.trim() === "" ? (byDefault ?? -1) : indexOf(choices, text.trim()))

export const countComplaint = (
  { min, max }: Pick<MultiSelectQuestion<unknown>, "min" | "max">,
  count: number
): string | undefined => {
  if (count < min) return `choose at least ${min}`
  return count > max ? `choose at most ${max}` : undefined
}

/** The values at these indexes, in the order of the choices. */
export const valuesAt = <A>(choices: ReadonlyArray<Choice<A>>, indexes: ReadonlySet<number>): Array<A> =>
  choices.filter((_, index) => indexes.has(index)).map(({ value }) => value)

export const multiSelectAt = <A>(
  question: MultiSelectQuestion<A>,
  indexes: ReadonlyArray<number>
): Result.Result<ReadonlyArray<A>, string> => {
  const chosen = new Set(indexes)
  if (chosen.has(-1)) return Result.fail("that is not among the choices")
  const disabled = question.choices.find((choice, index) => choice.disabled && chosen.has(index))
  const complaint = disabledComplaint(disabled) ?? countComplaint(question, chosen.size)
  return complaint === undefined ? Result.succeed(valuesAt(question.choices, chosen)) : Result.fail(complaint)
}

/** Reads choices with commas between them. An empty line takes the default, and `-` chooses none. */
export const multiSelectFrom = <A>(
  question: MultiSelectQuestion<A>,
  text: string
): Result.Result<ReadonlyArray<A>, string> => {
  const line = text.trim()
  const whole = indexOf(question.choices, line)
  if (line === "") return multiSelectAt(question, question.default)
  if (whole !== -1 || line === "-") return multiSelectAt(question, whole === -1 ? [] : [whole])
  return multiSelectAt(
    question,
    line.split(",").map((word) => indexOf(question.choices, word.trim()))
  )
}
