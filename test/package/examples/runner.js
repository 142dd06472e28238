// Runs in the project that has the package: `node runner.js file…` imports each example, and writes outcomes.json.
import { writeFileSync } from "node:fs"
import { inspect, isDeepStrictEqual } from "node:util"
import * as Effect from "effect/Effect"
import * as Testing from "effect-halyard/Testing"
import { differences } from "./compare.js"

const show = (value) => inspect(value, { depth: 8, breakLength: 110 })

const run = async (file) => {
  const problems = []
  const checked = new Set()
  // As in a shell, a command finds the files that the one before it left.
  let files = {}
  globalThis.$check = {
    value: (place, actual, shown) => {
      checked.add(place)
      if (!isDeepStrictEqual(actual, shown)) problems.push(`shows ${show(shown)}, but gives ${show(actual)}`)
    },
    command: async (command, step) => {
      checked.add(step)
      const given = Object.entries(step.files).map(([path, text]) => [path.replace(/^\/?/, "/"), text])
      const { env, stdin, answers } = step
      const world = { env, stdin, answers, files: { ...files, ...Object.fromEntries(given) } }
      const result = await Effect.runPromise(Testing.run(command, step.argv, world))
      files = result.files
      problems.push(...differences(step, result))
    }
  }
  let timer
  const tooLong = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error("it did not end")), 30_000)
  })
  await Promise.race([import(file), tooLong]).catch((error) => problems.push(`throws ${error}`))
  clearTimeout(timer)
  return { problems, checked: checked.size }
}

const outcomes = []
for (const file of process.argv.slice(2)) outcomes.push(await run(file))
writeFileSync(new URL("outcomes.json", import.meta.url), JSON.stringify(outcomes))
process.exit(0)
