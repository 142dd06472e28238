import { major } from "../process.js"
import { compare } from "./compare.js"
import { replacing } from "./replacing.js"

const characters = "aZ7 !éÉ😀\t\r\x7f\b\x01\x00\x1c\x1f"
const withAlt = ["a", "A", "1", " ", "!", "\x7f"].map((key) => `\x1b${key}`)
const sequences = ["[A", "OB", "[1;5C", "[1;2D", "[1;3H", "[F", "[Z", "[3~", "[5;5~", "OP", "[24~", "[E", "[99~"]
const paste = "\x1b[200~a b\rc\x1b[201~"
const keys = [characters, ...withAlt, ...sequences.map((sequence) => `\x1b${sequence}`), paste].join("")

const lineFeedIsReturn = replacing(
  "enter \\n",
  "return \\r",
  "a terminal turns an Enter that is typed ahead into a line feed, so there both are `return`"
)
const oneKeyForCrLf = replacing('["enter \\n"]\n', "", "a Windows line end is one key, or it would answer two prompts")
const noByteOrderMark = replacing("\ufeff", "", "a byte order mark, as PowerShell sends, is no part of a line")
const lineIsEchoed = replacing(
  '["ready"]\n',
  '["ready"]\none\n',
  "the user sees and can edit the line, as on Effect 4, where Effect 3 reads it in raw mode"
)
const onlyLineFeedsEndLines = replacing(
  'two"]\n["three',
  "two\\rthree",
  "a lone carriage return ends no line, as in Stdio.readLine, which shares the input"
)

await compare("terminal", {
  "sizes at a terminal": { terminal: true },
  "keys in a pipe": { stdin: `${keys}\n\x04` },
  "keys at a terminal": { terminal: true, keys: `${keys}\n\x03`, differences: [lineFeedIsReturn] },
  "Esc at a terminal": { terminal: true, keys: "\x1b" },
  "keys that were acquired as a resource": { terminal: true, keys: "a" },
  "a line in a pipe": { stdin: "\ufeff é \r\n", differences: [noByteOrderMark] },
  "a line at a terminal": { terminal: true, keys: "one\r", differences: major.number === 3 ? [lineIsEchoed] : [] },
  "lines until the end": { stdin: "one\r\n\ntwo\rthree\nlast", differences: [onlyLineFeedsEndLines] },
  "keys until the end": { stdin: "ab\r\n", differences: [oneKeyForCrLf] },
  "Effect's Stdio": { stdin: "\ufeffé\r\n" }
})
