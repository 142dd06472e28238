// Draws docs/terminal.svg: runs examples/ship in a pty, and copies the cells of a terminal emulator.
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join, resolve } from "node:path"
import { spawn } from "@lydell/node-pty"
import xterm, { type IBufferCell } from "@xterm/headless"

const commands = [
  "ship deploy --help",
  "SHIP_REPLICAS=abc ship deploy api --regoin us",
  "SHIP_REGION=ap ship config explain deploy"
]
const [columns, cellWidth, lineHeight, margin] = [84, 8.4, 19, 20]
const palette = ["#484f58", "#ff7b72", "#7ee787", "#e3b341", "#79c0ff", "#d2a8ff", "#56d4dd", "#e6edf3"]

const home = realpathSync(mkdtempSync(join(tmpdir(), "halyard-")))
mkdirSync(join(home, ".config/ship"), { recursive: true })
writeFileSync(join(home, ".config/ship/config.yaml"), "region: us\ndeploy:\n  replicas: 3\n")

const terminal = new xterm.Terminal({ cols: columns, rows: 200, allowProposedApi: true })
const script = [
  'ship() { "$ROOT/node_modules/.bin/tsx" --tsconfig "$ROOT/tsconfig.json" "$ROOT/examples/ship/bin.ts" "$@"; }',
  ...commands.map((command) => `printf '\\033[32m$\\033[39m \\033[1m%s\\033[22m\\n' '${command}'; ${command}; echo`),
  // The pty may drop what is unread when its process ends.
  "printf '\\a'; read"
].join("\n")
const env = { PATH: process.env.PATH ?? "", HOME: home, ROOT: resolve("."), TERM: "xterm-256color" }
const pty = spawn("bash", ["--norc", "-c", script], { cols: columns, rows: 200, cwd: home, env })
pty.onData((data) => terminal.write(data))
await new Promise((done) => terminal.onBell(done))
pty.kill()
rmSync(home, { recursive: true })

const styleOf = (cell: IBufferCell): string =>
  (cell.isFgPalette() ? ` fill="${palette[cell.getFgColor() % 8]}"` : cell.isDim() ? ' fill="#8b949e"' : "") +
  (cell.isBold() ? ' font-weight="bold"' : "")

const buffer = terminal.buffer.active
const texts: Array<string> = []
for (let row = 0; row < buffer.cursorY - 1; row++) {
  // Each word has its own place, so that columns line up in any monospaced font.
  const words: Array<{ column: number; text: string; style: string }> = []
  for (let column = 0; column < columns; column++) {
    const cell = buffer.getLine(row)?.getCell(column)
    if (cell === undefined || cell.getChars().trim() === "") continue
    const last = words.at(-1)
    if (last?.style === styleOf(cell) && last.column + last.text.length === column) last.text += cell.getChars()
    else words.push({ column, text: cell.getChars(), style: styleOf(cell) })
  }
  const spans = words.map(
    ({ column, text, style }) =>
      `<tspan x="${(margin + column * cellWidth).toFixed(1)}"${style}>${text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</tspan>`
  )
  if (spans.length > 0) texts.push(`<text y="${margin + (row + 0.75) * lineHeight}">${spans.join("")}</text>`)
}

const [width, height] = [Math.ceil(columns * cellWidth + 2 * margin), (buffer.cursorY - 1) * lineHeight + 2 * margin]
writeFileSync(
  process.argv[2] ?? "docs/terminal.svg",
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<title>The output of examples/ship</title>
<rect width="100%" height="100%" rx="8" fill="#0d1117"/>
<g font-family="ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace" font-size="14" fill="#e6edf3">
${texts.join("\n")}
</g>
</svg>
`
)
