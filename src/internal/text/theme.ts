/** The roles of a theme, the default theme, and the rule that decides on colour. */
import * as Context from "#seam/Context"

/** Styles one piece of text. A function of chalk or picocolors fits. */
export type Paint = (text: string) => string

/** One paint for each role in help, errors, prompts and progress. */
export interface Theme {
  /** A section title or a table's header. */
  readonly heading: Paint
  readonly command: Paint
  /** A flag of the command itself. */
  readonly flag: Paint
  readonly inheritedFlag: Paint
  /** An argument, or the placeholder of a flag's value. */
  readonly placeholder: Paint
  readonly description: Paint
  /** Side notes: defaults, origins, key hints. */
  readonly muted: Paint
  readonly error: Paint
  readonly warning: Paint
  /** The mark of an answered prompt or a finished task. */
  readonly success: Paint
  /** The mark and the bar of the prompt that is being asked. */
  readonly promptMark: Paint
  /** The choice under the cursor, and a setting's value. */
  readonly selected: Paint
  /** A spinner, and the filled part of a bar. */
  readonly progress: Paint
}

const sgr =
  (open: string, close: string): Paint =>
  (text) =>
    text === "" ? text : `\x1b[${open}m${text}\x1b[${close}m`

export const plain: Paint = (text) => text
const cyan = sgr("36", "39")

export const defaultTheme: Theme = {
  heading: sgr("1", "22"),
  command: cyan,
  flag: cyan,
  inheritedFlag: cyan,
  placeholder: sgr("2", "22"),
  description: plain,
  muted: sgr("2", "22"),
  error: sgr("1;31", "22;39"),
  warning: sgr("1;33", "22;39"),
  success: sgr("32", "39"),
  promptMark: cyan,
  selected: sgr("32", "39"),
  progress: cyan
}

export const plainTheme: Theme = {
  heading: plain,
  command: plain,
  flag: plain,
  inheritedFlag: plain,
  placeholder: plain,
  description: plain,
  muted: plain,
  error: plain,
  warning: plain,
  success: plain,
  promptMark: plain,
  selected: plain,
  progress: plain
}

export const CurrentTheme = Context.Reference("effect-halyard/Theme", {
  defaultValue: (): Theme => defaultTheme
})

/** `FORCE_COLOR` decides first, with the values that it has in Node; then `NO_COLOR`, `TERM=dumb` and the stream itself. */
export const wantsColor = (isTerminal: boolean, variable: (name: string) => string | undefined): boolean => {
  const forced = variable("FORCE_COLOR")
  if (forced !== undefined) return /^(true|[123]?)$/.test(forced)
  return isTerminal && !variable("NO_COLOR") && variable("TERM") !== "dumb"
}
