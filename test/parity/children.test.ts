import { compare } from "./compare.js"
import { reportedAs } from "./differences.js"

await compare("children", {
  "output is read": { env: { GREETING: "hello" } },
  "streams are inherited": { stdin: "in\n" },
  "a program is missing": { differences: [reportedAs("error: cannot run no-such-program: there is no such program\n")] }
})
