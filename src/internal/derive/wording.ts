/** Puts a schema's complaints into plain words, without the value. */
import type { Complaint } from "../seam/schemaView.js"

const unfit = "it does not pass a check of its schema"

const rewordings: ReadonlyArray<readonly [RegExp, string]> = [
  [/^$|^expected (<filter>|.*\| filter \}$)/s, unfit],
  [/^(is missing|Missing key)$/, "it is missing"],
  [/^(is unexpected|expected no excess property|Unexpected key).*/s, "there is no such key"],
  [/^expected (\{|object$).*/s, "expected a record"],
  [/^expected (ReadonlyArray<|readonly \[|array$).*/s, "expected a list"],
  [/^expected string$/, "expected text"],
  [/^expected (number|bigint)$/, "expected a $1"],
  [/^expected boolean$/, "expected true or false"]
]

const plain = (message: string, isSecret: boolean): string => {
  const short = message.startsWith("Expected ")
    ? `e${message
        .slice(1)
        .replace(/, (actual|got) .*/s, "")
        .replace(/ \| undefined$/, "")}`
    : message
  const [pattern, words] = rewordings.find(([one]) => one.test(short)) ?? []
  if (pattern !== undefined && words !== undefined) return words.includes("$") ? short.replace(pattern, words) : words
  // An author's message may quote a secret in any form.
  return isSecret && short === message ? unfit : short.replace(/\(s\)/g, "s").replaceAll(" | ", " or ")
}

/** Such as `item 2: name`. */
const placeOf = (path: Complaint["path"]): string =>
  path.map((step) => (typeof step === "number" ? `item ${step + 1}` : String(step))).join(": ")

const isAlternative = (reason: string): boolean =>
  /^expected (text|a (number|bigint|list|record)|true or false|null|".*"|-?\d+)$/.test(reason)

const mostPlaces = 5

/** One line for all the complaints about a value. */
export const reasonFor = (complaints: ReadonlyArray<Complaint>, isSecret = false): string => {
  const places = new Map<string, Set<string>>()
  for (const { path, message } of complaints)
    places.set(placeOf(path), (places.get(placeOf(path)) ?? new Set<string>()).add(plain(message, isSecret)))
  const lines = [...places].flatMap(([place, all]) => {
    // The other members of a union say nothing where one member has a finer complaint.
    const finer = [...all].filter((reason) => !isAlternative(reason) && reason !== "expected undefined")
    const hasDeeper = [...places.keys()].some((other) => other !== place && other.startsWith(place))
    const kinds = hasDeeper ? [] : [...all].filter(isAlternative).map((reason) => reason.replace("expected ", ""))
    const reason = finer.length > 0 || kinds.length === 0 ? finer.join("; ") : `expected ${kinds.join(" or ")}`
    return reason === "" ? [] : place === "" ? reason : `${place}: ${reason}`
  })
  const more = lines.length > mostPlaces ? [`and ${lines.length - mostPlaces} more`] : []
  return [...lines.slice(0, mostPlaces), ...more].join("; ") || unfit
}
