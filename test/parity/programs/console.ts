import { execFileSync } from "node:child_process"
import { writeSync } from "node:fs"
import * as Console from "effect/Console"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import { main } from "./main.js"

const values = [
  { a: 1, b: ["x", null], c: { d: { e: { f: 1 } } } },
  new Map([[1, 2n]]),
  Option.some(1),
  Redacted.make("k")
]

const methods = Effect.all([
  Console.log("%s is %d", "x", 1, ...values),
  Console.log(),
  Console.info("info"),
  Console.debug("debug"),
  Console.warn("warn", 1),
  Console.error("error", { a: true }),
  Console.assert(true, "unseen"),
  Console.assert(false, "seen"),
  Console.count("n"),
  Console.count("n"),
  Console.countReset("n"),
  Console.count("n"),
  Console.count(),
  Console.dir(values[0], { depth: 0 }),
  Console.dirxml("xml"),
  Console.table([{ a: 1, b: "x" }], ["a"]),
  Console.withGroup(Console.withGroup(Console.error("in\nside"), { label: "inner", collapsed: true }), {
    label: "outer"
  }),
  Console.clear,
  Console.log("last")
])

const routes = [
  (text) => console.log(text),
  (text) => process.stdout.write(`${text}\n`),
  (text) => writeSync(1, `${text}\n`),
  (text) => execFileSync("echo", [text], { stdio: "inherit" })
]

const order = Effect.forEach(routes, (write, route) =>
  Effect.andThen(
    Effect.forEach(Array(40).keys(), (line) => Console.log(line)),
    Effect.sync(() => write(`route ${route}`))
  )
)

main({
  "each method": methods,
  "each method at a terminal": methods,
  "each method with NO_COLOR": methods,
  "each method with FORCE_COLOR": methods,
  "each method at a dumb terminal": methods,
  "a group without a label": Console.withGroup(Console.log("inside")),
  "lines by any route": order,
  "lines by any route at a terminal": order
})
