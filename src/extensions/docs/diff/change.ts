/** What a comparison finds. */

/** One difference between a saved description and the program. */
export interface Change {
  /** After a `break`, a line that worked could fail or mean something else. The other kinds are safe. */
  readonly kind: "break" | "addition" | "wording"
  /** Such as `ship deploy`. */
  readonly command: string
  readonly message: string
}

export type Finding = Omit<Change, "command">

const when =
  (kind: Change["kind"]) =>
  (condition: boolean | undefined, message: string): Array<Finding> =>
    condition ? [{ kind, message }] : []

type Rule = ReturnType<typeof when>

export const breakIf: Rule = when("break")
export const additionIf: Rule = when("addition")
export const wordingIf: Rule = when("wording")

export const without = (names: ReadonlyArray<string> = [], others: ReadonlyArray<string> = []): Array<string> =>
  names.filter((name) => !others.includes(name))

/** A name that is gone is a break, and a new one an addition. */
export const compareNames = (
  old: ReadonlyArray<string> | undefined,
  now: ReadonlyArray<string> | undefined,
  label: (name: string) => string
): Array<Finding> => [
  ...without(old, now).flatMap((name) => breakIf(true, `${label(name)} is gone`)),
  ...without(now, old).flatMap((name) => additionIf(true, `${label(name)} is new`))
]

/** Whether the saved description says anything about a fact. A release that did not record it wrote no such field. */
export const records = <Info extends object>(saved: Info, fact: keyof Info): boolean => Object.hasOwn(saved, fact)
