/** examples/ship, built for each major into one file that holds its runtime. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { buildExecutable, bunVersion } from "../lib/executable.js"
import { copyPrograms } from "../lib/install.js"
import { interleave } from "../lib/measure.js"
import { bench, programOf, repository, workFolder } from "../lib/places.js"
import { timed } from "../lib/processes.js"
import { deploying } from "../lib/project.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const shipOn = (major) => {
  const folder = workFolder("executable", major)
  copyPrograms(join(repository, "examples/ship"), folder, major)
  // The repository's tsconfig.json would send `effect-halyard` to src/.
  writeFileSync(join(folder, "tsconfig.json"), "{}")
  return buildExecutable(folder)
}

export const executable = {
  title: "Start to exit of examples/ship as one executable: a subcommand, env, a JSON config file",
  rounds: 61,
  run: async (rounds) => {
    const job = deploying()
    // The example has no timeout, and would warn of the key.
    const example = deploying({ replicas: 9, region: "ap" }, "example")
    // With more replicas it would show progress, which the other programs do not.
    const args = ["deploy", "--replicas", "1", "api"]
    const ships = [3, 4].map((major) =>
      timed(`ship on ${major}`, { ...example(shipOn(major)), args, standalone: true, stdout: "api x1 in us\n" })
    )
    const [commander, empty] = ["commander unbundled", "an empty Node script"]
    const others = [
      timed(commander, job(programOf("commander", "ship.js"))),
      timed(empty, { ...job(join(bench, "programs/empty.cjs")), stdout: "" })
    ]
    const results = await interleave([...ships, ...others], rounds)
    return {
      tables: [{ heading: `Program (Bun ${bunVersion()})`, unit: report.time, base: empty, results }],
      must: ships.map(({ name }) => about(name, comparing(results, name).ahead(commander))),
      aim: ships.map(({ name }) => about(name, comparing(results, name).asFast(1, empty)))
    }
  }
}
