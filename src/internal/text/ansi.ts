/** The terminal controls that prompts and progress use. */

/** Hides the cursor. */
export const takeScreen = "\x1b[?25l"
export const releaseScreen = "\x1b[?25h"
/**
 * From the start of the cursor's line to the end of the screen. The rest is erased from the second column, because
 * tmux takes an erase from the top left corner for `clear`, and copies the screen into its history.
 */
export const eraseDown = "\r\x1b[K\x1b[C\x1b[J\r"
/** Has the terminal mark pasted text, so that a line break in it is not Enter. */
export const pasteOn = "\x1b[?2004h"
export const pasteOff = "\x1b[?2004l"

export const cursorUp = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : "")

export const cursorRight = (columns: number): string => (columns > 0 ? `\x1b[${columns}C` : "")

const style = /\x1b\[[\d;:]*m/g

export const withoutStyles = (text: string): string => text.replace(style, "")

const leadingStyles = new RegExp(`^(${style.source})*`)

/** The styles that a text starts with, and all of its others. */
export const stylesOf = (text: string): readonly [leading: string, others: string] => {
  const leading = leadingStyles.exec(text)?.[0] ?? ""
  return [leading, (text.slice(leading.length).match(style) ?? []).join("")]
}
