/** Makes users' text safe to print. */

// C0 and C1 controls, the line and paragraph separators, and the marks that reorder the text around them.
const controls = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g
const named: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }

export const escapeControls = (text: string): string =>
  text.search(controls) === -1
    ? text
    : text.replace(controls, (control) => {
        const code = control.charCodeAt(0).toString(16)
        return named[control] ?? (code.length > 2 ? `\\u${code}` : `\\x${code.padStart(2, "0")}`)
      })

/** As `escapeControls`, for text whose line breaks are meant. */
export const escapeLines = (text: string): string => text.split(/\r?\n/).map(escapeControls).join("\n")

/** What `JSON.stringify` leaves raw, though a terminal or a reader of lines may act on it, or YAML forbids it. */
const leftRaw = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/g

export const withRawEscaped = (json: string): string =>
  json.replace(leftRaw, (raw) => `\\u${raw.charCodeAt(0).toString(16).padStart(4, "0")}`)

/** JSON that is safe to print, and that reads back the same. */
export const escapedJson = (
  value: unknown,
  replacer?: (key: string, value: unknown) => unknown,
  indent?: number
): string => withRawEscaped(JSON.stringify(value, replacer, indent))

/** In double quotes, with the escapes that JSON, YAML and TOML share. */
export const doubleQuoted = (text: string): string => escapedJson(text)

export const mask = "<redacted>"

/** Masks the password of each URL in a text. It may hold an `@` or a `/` of its own, so the last `@` ends it. */
export const maskPasswords = (text: string): string =>
  text.includes("@") ? text.replace(/(:\/\/[^\s:/@]{0,256}:)(?!\d+[/?#])(?:(?!:\/\/)\S){1,2048}@/g, `$1${mask}@`) : text

/** These count only as a name's last word: `compass`, `author` and `auth.method` are no secrets. */
const shortNames = /(^|[^a-z\d])(auth|pass|pwd)\d*(\.\d+)?$/i

/** Whether a key or a field is named as secrets are. */
export const looksSecret = (name: string): boolean =>
  /token|secret|passw|passphrase|credential|authorization|(api|private|access).?key/i.test(name) ||
  shortNames.test(name.replace(/([a-z\d])([A-Z])/g, "$1_$2"))

const longestQuote = 200

/** A user's word as a message shows it: in quotes, without a URL's password, and cut when it is very long. */
export const quote = (text: string): string => {
  const shown = maskPasswords(text)
  return `"${escapeControls(shown.length > longestQuote ? `${shown.slice(0, longestQuote)}...` : shown)}"`
}
