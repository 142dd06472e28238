/** Knows the secrets that a run has read, and takes them out of what is reported. */
import * as Redacted from "effect/Redacted"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { escapeControls, mask, maskPasswords } from "./escape.js"

/** Undefined outside a run. */
export const Secrets = Context.Reference("effect-halyard/Secrets", {
  defaultValue: (): Set<string> | undefined => undefined
})

/** A run within another shares its secrets, since the outer one may report the failure of the inner. */
export const keepingSecrets = <A, E, R>(run: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.flatMap(Secrets, (outer) => (outer === undefined ? Effect.provideService(run, Secrets, new Set()) : run))

/** A record or an instance of a Schema's class. Any other object may be a client or a buffer, and is not searched. */
const isData = (value: object): boolean =>
  Array.isArray(value) || value.constructor === Object || "ast" in Object(value.constructor)

const deepest = 8

/** Notes each `Redacted` within a value. With `isSecret`, it notes every text and number there. */
export const remember = (secrets: Set<string> | undefined, value: unknown, isSecret = false, depth = 0): void => {
  if (typeof value !== "object" || value === null) {
    if (isSecret && /^(string|number|bigint)$/.test(typeof value)) secrets?.add(String(value))
  } else if (Redacted.isRedacted(value)) remember(secrets, Redacted.value(value), true, depth)
  else if (Option.isOption(value)) remember(secrets, Option.getOrUndefined(value), isSecret, depth)
  else if (depth < deepest && isData(value))
    for (const part of Object.values(value)) remember(secrets, part, isSecret, depth + 1)
}

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1)

/** A shorter secret is masked only as a whole word, or the gaps would spell it. */
const shortest = 4

/** A secret as it is, as JSON, a URL and Halyard's own messages escape it, and line by line, as a stack indents it. */
const spellingsOf = (secret: string): Array<string> => {
  const inQuery = String(new URLSearchParams([["", secret]])).slice(1)
  const whole = secret.replace(/\p{Cs}/gu, "") // half a surrogate pair cannot stand in a URL
  const escaped = [inJson(secret), inJson(inJson(secret)), escapeControls(secret)]
  const lines = secret.split("\n").map((line) => line.trim())
  return [
    secret,
    ...lines.filter(({ length }) => length >= shortest),
    ...escaped,
    inQuery,
    encodeURIComponent(whole),
    encodeURI(whole)
  ]
}

/** A run of this many characters of a secret counts as a quote from it. */
const telling = 6

const partsOf = (secret: string): Array<string> =>
  Array.from({ length: secret.length - telling + 1 }, (_, start) => secret.slice(start, start + telling))

const isWordy = (character = ""): boolean => /\w/.test(character)

/**
 * The text without these secrets, and without the passwords of URLs. A library's message or a stack may quote a piece
 * of a secret, so for those `"parts"` masks the telling ones too.
 */
export const masked = (text: string, secrets: Iterable<string> = [], extent: "whole" | "parts" = "whole"): string => {
  const spellings = [...secrets].flatMap(spellingsOf)
  // Marking comes before replacing, so that secrets that overlap, or a mask that is there already, leave one mask.
  const isHidden = new Uint8Array(text.length)
  for (const needle of new Set([mask, ...spellings, ...(extent === "parts" ? spellings.flatMap(partsOf) : [])])) {
    for (let at = needle === "" ? -1 : text.indexOf(needle); at !== -1; at = text.indexOf(needle, at + 1)) {
      const end = at + needle.length
      if (needle.length >= shortest || !(isWordy(text[at - 1]) || isWordy(text[end]))) isHidden.fill(1, at, end)
    }
  }
  let result = ""
  for (let at = 0; at < text.length; at++) result += !isHidden[at] ? text[at] : isHidden[at - 1] ? "" : mask
  return maskPasswords(result)
}
