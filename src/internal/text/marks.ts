/** The marks that Halyard draws, and their stand-ins for a terminal that cannot show them. */

const fancy = {
  active: "◆",
  complaint: "▲",
  done: "◇",
  failed: "■",
  cancelled: "□",
  branch: "├─",
  lastBranch: "└─",
  top: "┌",
  bar: "│",
  bottom: "└",
  dot: "·",
  chosen: "●",
  unchosen: "○",
  ticked: "◼",
  unticked: "◻",
  pointer: "›",
  secret: "•",
  arrows: "↑↓",
  cut: "…",
  filled: "█",
  unfilled: "░",
  frames: "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏"
}

export type Marks = Readonly<typeof fancy>

const ascii: Marks = {
  active: "?",
  complaint: "!",
  done: "o",
  failed: "x",
  cancelled: "_",
  branch: "|-",
  lastBranch: "`-",
  top: ",",
  bar: "|",
  bottom: "`",
  dot: "-",
  chosen: "(*)",
  unchosen: "( )",
  ticked: "[x]",
  unticked: "[ ]",
  pointer: ">",
  secret: "*",
  arrows: "up/down",
  cut: "~",
  filled: "#",
  unfilled: ".",
  frames: "-\\|/"
}

/** No locale at all, as in most containers, says nothing against UTF-8. Windows' old console sets none of the variables. */
export const marksFor = (isWindows: boolean, variable: (name: string) => string | undefined): Marks => {
  if (isWindows) return ["WT_SESSION", "TERM_PROGRAM", "ConEmuANSI", "TERM"].some(variable) ? fancy : ascii
  const locale = variable("LC_ALL") || variable("LC_CTYPE") || variable("LANG") || "UTF-8"
  return /utf-?8/i.test(locale) && !/^(linux|vt\d+)$/.test(variable("TERM") ?? "") ? fancy : ascii
}
