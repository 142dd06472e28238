/** The names of what is derived. */

/** `copyCount`, `copy_count` and `CopyCount` are all `copy-count`. */
export const kebab = (name: string): string =>
  name
    .replace(/([\p{Ll}\d])(\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, "$1$3-$2")
    .replace(/[^\p{L}\p{M}\d.]+/gu, "-")
    .replace(/^[-.]+|[-.]+$/g, "")
    .toLowerCase() || "unnamed"

/** The flags that steer a program. An own flag of such a name would take their words in silence. */
export const steeringNames: ReadonlyArray<string> = "help h input yes y format json fields config profile".split(" ")

/** The first of these names that is free, or else the last with a number. It is taken from then on. */
export const claim = (taken: Set<string>, ...names: ReadonlyArray<string>): string => {
  let name = names.find((one) => !taken.has(one))
  for (let number = 2; name === undefined || taken.has(name); number++) name = `${names.at(-1)}-${number}`
  taken.add(name)
  return name
}
