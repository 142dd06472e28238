import { major } from "../process.js"
import { compare } from "./compare.js"
import { defectStatus, diesBy, exitZeroSucceeds, reportedAs } from "./differences.js"

const bug = (text) => [reportedAs(new RegExp(`^unexpected error: Error: ${text}[^:]*$`)), defectStatus]

await compare("layers", {
  "an error": { differences: [reportedAs("error: no\n")] },
  "a defect": { differences: bug("bug") },
  "a signal": { differences: [diesBy("SIGTERM")] },
  "an interruption": { differences: [diesBy("SIGINT")] },
  "the status 0": { differences: [exitZeroSucceeds, ...(major.number === 3 ? [reportedAs("")] : [])] },
  "a layer that fails": { differences: [reportedAs("error: no db\n")] },
  "a finalizer that dies": { differences: bug("stuck") }
})
