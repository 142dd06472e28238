/** Halyard against the CLI library of the same major of Effect, unbundled, on work beyond a plain start. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { interleave } from "../lib/measure.js"
import { programOf, workFolder } from "../lib/places.js"
import { timed } from "../lib/processes.js"
import { deploying } from "../lib/project.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const pairs = [
  ["Halyard", "@effect/cli"],
  ["Halyard on 4", "effect/cli"]
]

/** `jobOf` gives the job for a library's version of the program. */
const compare = async (program, jobOf, rounds) => {
  const contenders = pairs.flat().map((library) => timed(library, jobOf(programOf(library, program))))
  const results = await interleave(contenders, rounds)
  const targets = (target) =>
    pairs.map(([own, peer]) => about(`${program}, ${own}`, target(comparing(results, own), peer)))
  return {
    tables: [{ heading: program, unit: report.time, base: "Halyard", results }],
    must: targets(({ ahead }, peer) => ahead(peer)),
    aim: targets(({ atMost }, peer) => atMost(0.7, peer))
  }
}

export const platform = {
  title: "Start to exit of a program that reads a file, decodes it with Schema and runs a child",
  rounds: 31,
  run: (rounds) => {
    const cwd = workFolder("manifest")
    writeFileSync(join(cwd, "api.json"), JSON.stringify({ name: "api", replicas: "3", ports: [80, 443] }))
    const job = { cwd, args: ["announce", "--region", "us", "api.json"], stdout: "api x3 on 80+443 in us\n" }
    return compare("manifest.js", (file) => ({ ...job, file }), rounds)
  }
}

export const help = {
  title: "Start to exit of a subcommand's `--help`, in the plain program and in the one that imports Schema",
  rounds: 21,
  run: async (rounds) => {
    const job = deploying()
    // Each library has its own layout, so the check is that help names every parameter.
    const helpOf =
      (command, ...names) =>
      (file) => ({ ...job(file), args: [command, "--help"], stdout: [/usage/i, ...names] })
    const outcomes = [
      await compare("ship.js", helpOf("deploy", /service/i, /--replicas/, /--timeout/), rounds),
      await compare("manifest.js", helpOf("announce", /<manifest>/i, /--region/), rounds)
    ]
    const all = (part) => outcomes.flatMap((outcome) => outcome[part])
    return { tables: all("tables"), must: all("must"), aim: all("aim") }
  }
}
