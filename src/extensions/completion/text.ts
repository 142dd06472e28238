/** Makes the author's text safe to put in a script or a list. */

/** A control character would break the list or act on the terminal, and an empty word completes nothing. */
export const isOfferable = (value: string): boolean => /^\P{Cc}+$/u.test(value)

/** A description without colours, line ends or other control characters. */
export const oneLine = (text = ""): string =>
  text
    .replace(/\x1b\[[\d;]*m/g, "")
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim()

const isPlain = (text: string): boolean => /^[\w./:-]+$/.test(text)

/** One literal word of bash or zsh. */
export const shWord = (text: string): string => (isPlain(text) ? text : `'${text.replaceAll("'", "'\\''")}'`)

/** One literal word of fish. */
export const fishWord = (text: string): string => (isPlain(text) ? text : `'${text.replace(/['\\]/g, "\\$&")}'`)

/** The prefix of a script's functions. Programs with different names never share one. */
export const prefixFor = (program: string): string =>
  `_halyard_${program.replace(/[^A-Za-z0-9]/gu, (char) => `_${char.codePointAt(0)?.toString(16)}_`)}`

/** A PowerShell string in ASCII. Any other character is written as its code. */
export const powershellString = (text: string): string => {
  const quoted = `'${text.replaceAll("'", "''")}'`
  const ascii = quoted.replace(/[^ -~]/g, (char) => `' + [char]${char.charCodeAt(0)} + '`)
  return ascii === quoted ? quoted : `(${ascii})`
}

/** A Nushell string. */
export const nushellString = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`

/** Words as a PowerShell command. */
export const powershellCommand = (words: ReadonlyArray<string>): string =>
  words.every(isPlain) ? words.join(" ") : `& ${words.map(powershellString).join(" ")}`

/** Words as a Nushell command. */
export const nushellCommand = (words: ReadonlyArray<string>): string =>
  words.every(isPlain) ? words.join(" ") : `^${words.map(nushellString).join(" ")}`

/** The variable in which a script may pass the words of `__complete line`, as a JSON array. */
export const lineVariable = "HALYARD_COMPLETE_LINE"
