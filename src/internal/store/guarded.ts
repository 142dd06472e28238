/** Keeps a value's secrets from being printed. */
import * as Redacted from "effect/Redacted"
import { looksSecret, mask, maskPasswords } from "../text/escape.js"

type Texts = string | ReadonlyArray<string>

/** A name and its value: at the start of a line or a quote, as a header stands, and in a URL's query. */
const pairs = [/(?<=^|["'])([\w.-]{1,64})(: *|=)(?!\/\/)[^"'\n]+/gm, /(?<=[?&])([\w.-]{1,64})(=)[^&\s]+/g]

const maskPair = (whole: string, name: string, separator: string): string =>
  looksSecret(name) || /^cookie$/i.test(name) ? name + separator + mask : whole

/** Masks a URL's password, a bearer token, and the value of a header or a pair that is named as secrets are. */
const maskParts = (text: string): string =>
  pairs
    .reduce((result, pattern) => result.replace(pattern, maskPair), maskPasswords(text))
    .replace(/(^Bearer +|authorization: *(?! |<redacted>))[^"'\n]+/gi, `$1${mask}`)

/** A secret is wrapped. Any other value that has a secret part gets a masked copy. */
export const guarded = (
  value: Texts,
  isSecret: boolean
): { value: Texts | Redacted.Redacted<Texts>; masked?: Texts } => {
  if (isSecret) return { value: Redacted.make(value) }
  const masked = typeof value === "string" ? maskParts(value) : value.map(maskParts)
  return String(masked) === String(value) ? { value } : { value, masked }
}
