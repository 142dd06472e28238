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

const under = (...engine) => compare("logs", steered, { engine, names: Object.keys(steered) })

describe("under Bun", () => under(join(root, "node_modules/.bin/bun")))

// Effect 3's own pretty logger fails there.
if (major.number === 4)
  describe("under frozen intrinsics", () => under(process.execPath, "--frozen-intrinsics", "--no-warnings"))
