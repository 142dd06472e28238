import { join } from "node:path"
import { describe } from "vitest"
import { major, root } from "../process.js"
import { compare } from "./compare.js"
import { defaultLoggerPrints, logsOnStderr, noSecondLogger } from "./differences.js"

const moved = { differences: [logsOnStderr] }
const replaced = major.number === 3 ? { differences: [noSecondLogger, logsOnStderr] } : moved
const logfmt = defaultLoggerPrints({ stderr: "timestamp=<time> level=WARN fiber=#<fiber> message=careful id=7\n" })

const steered = {
  "a handler's own logger": replaced,
  "a logger in a fiber that is woken": replaced,
  "data beside a silent logger": {},
  "data from a fiber that a logger wakes": {}
}

await compare("logs", {
  ...steered,
  "the JSON logger": replaced,
  "the logfmt logger": replaced,
  "the pretty logger": moved,
  "the default logger": major.number === 3 ? { differences: [logfmt] } : moved,
  "the default logger at a terminal": {
    terminal: true,
    env: { NO_COLOR: "1" },
    differences: [defaultLoggerPrints({ stdout: "warning: careful id=7\n" })]
  }
})

describe.each([
  ["Bun", [join(root, "node_modules/.bin/bun")]],
  ["frozen intrinsics", [process.execPath, "--frozen-intrinsics", "--no-warnings"]]
])("under %s", (_, engine) => compare("logs", steered, { engine, names: Object.keys(steered) }))
