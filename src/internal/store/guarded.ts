/** Keeps a value's secrets from being printed. */
import * as Redacted from "effect/Redacted"
import { maskPasswords } from "../text/escape.js"

type Texts = string | ReadonlyArray<string>

/** A secret is wrapped. Any other value that has a URL's password gets a masked copy. */
export const guarded = (
  value: Texts,
  isSecret: boolean
): { value: Texts | Redacted.Redacted<Texts>; masked?: Texts } => {
  if (isSecret) return { value: Redacted.make(value) }
  const masked = typeof value === "string" ? maskPasswords(value) : value.map(maskPasswords)
  return String(masked) === String(value) ? { value } : { value, masked }
}
