// Installs the package from its tarball and from git into new projects, with the registry's own Effect, and uses it
// there. Usage: node scripts/installs.js [group...]
import { rmSync } from "node:fs"
import { exampleChecks } from "./installs/examples.js"
import { firstProgramChecks } from "./installs/firstProgram.js"
import { lowestChecks } from "./installs/lowest.js"
import { platformChecks } from "./installs/platform.js"
import { workspace } from "./installs/project.js"
import { trackerChecks } from "./installs/tracker.js"

const groups = {
  lowest: lowestChecks,
  readme: firstProgramChecks,
  platform: platformChecks,
  examples: exampleChecks,
  tracker: trackerChecks
}
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(groups)
const tally = { passed: 0, failed: 0 }

/** Each step needs those before it, so the first failure ends the series. */
const runSeries = async ({ title, steps }) => {
  const project = {}
  for (const [name, step] of Object.entries(steps)) {
    try {
      const detail = await step(project)
      console.log(`ok    ${title}: ${name}${typeof detail === "string" ? ` (${detail})` : ""}`)
      tally.passed++
    } catch (error) {
      console.log(`FAIL  ${title}: ${name}`)
      console.error(error.message.replace(/^/gm, "      "))
      tally.failed++
      return
    }
  }
}

try {
  const unknown = chosen.find((name) => !Object.hasOwn(groups, name))
  if (unknown !== undefined) throw new Error(`no group "${unknown}": choose from ${Object.keys(groups).join(", ")}`)
  const queue = chosen.flatMap((name) => groups[name]).values()
  const work = async () => {
    for (const series of queue) await runSeries(series)
  }
  await Promise.all([work(), work()])
} finally {
  rmSync(workspace, { recursive: true, force: true })
}
console.log(`${tally.passed} passed, ${tally.failed} failed`)
process.exitCode = tally.failed === 0 ? 0 : 1
