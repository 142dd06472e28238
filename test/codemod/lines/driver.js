// Runs the lines of a JSON file through their programs, before and after the move, and writes the results over it.
import { readFileSync, writeFileSync } from "node:fs"
import { inspect } from "node:util"
import * as Effect from "effect/Effect"
import * as HashMap from "effect/HashMap"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as after from "./after.ts"
import * as before from "./before.ts"

/** A value as JSON, with all kept apart that JSON would merge. */
const exact = (value) => {
  if (Redacted.isRedacted(value)) return { secret: exact(Redacted.value(value)) }
  if (HashMap.isHashMap(value)) return { pairs: [...value].sort() }
  if (value instanceof Date) return { date: value.toISOString() }
  if (Option.isOption(value)) return Option.isSome(value) ? { some: exact(value.value) } : "none"
  if (Array.isArray(value)) return value.map(exact)
  if (typeof value === "number") return { number: inspect(value) }
  if (typeof value !== "object") return value
  // `@effect/cli` adds its own record of the subcommand to a parent's input.
  const entries = Object.entries(value).filter(([key]) => key !== "subcommand")
  return Object.fromEntries(entries.map(([key, part]) => [key, exact(part)]))
}

/** What the handler got, "built-in" for help and its like, or "refused". */
const resultOf = async ({ programs, provide }, index, argv) => {
  let result = "built-in"
  const report = (given) => {
    result = exact(given)
  }
  process.exitCode = 0
  const exit = await Effect.runPromiseExit(provide(Effect.suspend(() => programs[index](argv, report))))
  return exit._tag === "Success" && process.exitCode === 0 ? result : "refused"
}

const inCwd = (word) => word.replace("@", process.cwd())

const [file] = process.argv.slice(2)
const results = []
for (const { index, argv, env } of JSON.parse(readFileSync(file, "utf8"))) {
  for (const [name, text] of Object.entries(env)) process.env[name] = inCwd(text)
  const was = await resultOf(before, index, argv.map(inCwd))
  results.push({ before: was, after: was === "refused" ? was : await resultOf(after, index, argv.map(inCwd)) })
  for (const name of Object.keys(env)) delete process.env[name]
}
writeFileSync(file, JSON.stringify(results))
process.exit(0)
