import { major } from "../process.js"
import { compare } from "./compare.js"
import { noUndefinedLabel } from "./differences.js"

await compare("console", {
  "each method at a terminal": { terminal: true },
  "each method with NO_COLOR": { terminal: true, env: { NO_COLOR: "1" } },
  "each method with FORCE_COLOR": { env: { FORCE_COLOR: "1" } },
  "each method at a dumb terminal": { terminal: true, env: { TERM: "dumb" } },
  "a group without a label": { differences: major.number === 3 ? [noUndefinedLabel] : [] },
  "lines by any route at a terminal": { terminal: true }
})
