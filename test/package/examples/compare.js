// Compares a finished command with what an example shows.

const patternOf = (line) =>
  line === "..." ? "(?:.*\n)*" : `${line.trimEnd().replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}\n`

/** A comment can show neither white space at the end of a line, nor that the last line has no end. */
const asShown = (text) => text.replace(/(?<=[^\n])$/, "\n").replace(/[ \t]+$/gm, "")

/** What is wrong, as a list that is empty or has one text. It holds the real output, ready to paste. */
export const differences = ({ line, shown, exitCode }, result) => {
  const printed = asShown(result.stdout) + asShown(result.stderr)
  if (new RegExp(`^${shown.map(patternOf).join("")}$`).test(printed) && result.exitCode === exitCode) return []
  const lines = [...printed.split("\n").slice(0, -1), ...(result.exitCode === 0 ? [] : [`exit ${result.exitCode}`])]
  return [[`$ ${line} gives:`, ...lines.map((text) => `// ${text}`.trimEnd())].join("\n")]
}
