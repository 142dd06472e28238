/** Reads an answer that came as text, whether from a line or from a test's script. */
import * as Either from "effect/Either"
import { boolean } from "../../Value.js"
import type { Choice, ConfirmQuestion, MultiSelectQuestion, SelectQuestion } from "./service.js"

export const confirmFrom = (question: ConfirmQuestion, text: string): Either.Either<boolean, string> => {
  const word = text.trim()
  if (word === "") return Either.right(question.default)
  return /^[yn]$/i.test(word)
    ? Either.right(/y/i.test(word))
    : Either.mapLeft(boolean.decode(word), () => "answer yes or no")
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

export const selectFrom = <A>(
  { choices, default: fallback }: SelectQuestion<A>,
  text: string
): Either.Either<A, string> => {
  const choice = choices[text.trim() === "" ? (fallback ?? -1) : indexOf(choices, text.trim())]
  return choice === undefined ? Either.left("that is not one of the choices") : Either.right(choice.value)
}

export const countComplaint = (
  { min, max }: Pick<MultiSelectQuestion<unknown>, "min" | "max">,
  count: number
): string | undefined => (count < min ? `choose at least ${min}` : count > max ? `choose at most ${max}` : undefined)

/** The values at these indexes, in the order of the choices. */
export const valuesAt = <A>(choices: ReadonlyArray<Choice<A>>, indexes: ReadonlySet<number>): Array<A> =>
  choices.filter((_, index) => indexes.has(index)).map(({ value }) => value)

export const multiSelectAt = <A>(
  question: MultiSelectQuestion<A>,
  indexes: ReadonlyArray<number>
): Either.Either<ReadonlyArray<A>, string> => {
  const chosen = new Set(indexes)
  const complaint = chosen.has(-1) ? "that is not among the choices" : countComplaint(question, chosen.size)
  return complaint === undefined ? Either.right(valuesAt(question.choices, chosen)) : Either.left(complaint)
}

/** Choices with commas between them. Nothing takes the default, and `-` takes none. */
export const multiSelectFrom = <A>(
  question: MultiSelectQuestion<A>,
  text: string
): Either.Either<ReadonlyArray<A>, string> => {
  const line = text.trim()
  const whole = indexOf(question.choices, line)
  if (line === "") return multiSelectAt(question, question.default)
  if (whole !== -1 || line === "-") return multiSelectAt(question, whole === -1 ? [] : [whole])
  return multiSelectAt(
    question,
    line.split(",").map((word) => indexOf(question.choices, word.trim()))
  )
}
