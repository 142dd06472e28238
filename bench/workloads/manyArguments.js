/** One repeated argument, given as often as a shell's glob might give it. */
import { measureCalls } from "../lib/calls.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const add = (library, count, every) => {
  const files = Array.from({ length: count }, (_, n) => `src/file${n}.ts`)
  const name = `${library} at ${report.count(count)}`
  return { name, library, call: "add", argv: ["add", ...files], expected: { files }, every }
}

export const manyArguments = {
  title: "`Cli.run` with 10,000 and 100,000 arguments",
  rounds: 11,
  run: async (rounds) => {
    const calls = [
      ...["Halyard", "commander"].flatMap((library) => [add(library, 10_000), add(library, 100_000)]),
      ...["util.parseArgs", "effect/cli", "@effect/cli", "yargs"].map((library) => add(library, 10_000, 4))
    ]
    const results = await measureCalls(calls, rounds)
    const [few, many] = [comparing(results, "Halyard at 10,000"), comparing(results, "Halyard at 100,000")]
    return {
      tables: [{ heading: "Library", unit: report.time, base: "Halyard at 10,000", results }],
      must: [
        about("100,000", many.atMost(15, "Halyard at 10,000")),
        about("10,000", few.asFast(100, "@effect/cli at 10,000"))
      ],
      aim: [about("100,000", many.ahead("commander at 100,000"))]
    }
  }
}
