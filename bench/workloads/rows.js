/** `Output.print` of a long list of records, which comes out as a table, into a pipe. */
import { execFileSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { interleave } from "../lib/measure.js"
import { programOf, workFolder } from "../lib/places.js"
import { selfTimed } from "../lib/processes.js"
import { onRelease } from "../lib/release.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

/** One row in five has a cell that is not ASCII. */
const cities = "Portland Oslo Zürich Lagos Lima Perth Austin 東京 Leeds Cairo".split(" ")

const recordOf = (n) => ({
  name: `service-${n}`,
  city: cities[n % cities.length],
  replicas: n % 100,
  healthy: n % 7 > 0
})

/** Laid out here, and not by Halyard. Of these characters, only the Han take two columns. */
const tableOf = (records) => {
  const widthOf = (text) => text.length + (text.match(/\p{Script=Han}/gu)?.length ?? 0)
  const header = Object.keys(records[0]).map((key) => key.toUpperCase())
  const lines = [header, ...records.map((record) => Object.values(record).map(String))]
  const widths = header.map((_, column) => lines.reduce((most, cells) => Math.max(most, widthOf(cells[column])), 0))
  const padded = (text, column) => text + " ".repeat(widths[column] - widthOf(text))
  return lines.map((cells) => `${cells.map(padded).join("  ").trimEnd()}\n`).join("")
}

/** The reader's checksum shows that the whole table arrived. */
const printing = (count) => {
  const records = Array.from({ length: count }, (_, n) => recordOf(n))
  const data = join(workFolder(`rows/${count}`), "rows.json")
  writeFileSync(data, JSON.stringify(records))
  return { args: [data], reader: "cksum", stdout: execFileSync("cksum", { input: tableOf(records), encoding: "utf8" }) }
}

export const rows = {
  title: "`Output.print` of 200,000 rows of 4 cells into a pipe, from the call to the exit",
  rounds: 5,
  run: async (rounds) => {
    const [few, many] = [printing(20_000), printing(200_000)]
    const builds = ["Halyard", "Halyard on 4"]
    const release = "the release at 200,000"
    const contenders = builds.flatMap((build) => [
      selfTimed(`${build} at 20,000`, { ...few, file: programOf(build, "rows.js") }),
      selfTimed(`${build} at 200,000`, { ...many, file: programOf(build, "rows.js") })
    ])
    const results = await interleave(
      [...contenders, selfTimed(release, { ...many, file: onRelease("rows.js") })],
      rounds
    )
    const atMany = (build) => comparing(results, `${build} at 200,000`)
    return {
      tables: [{ heading: "Build", unit: report.time, base: release, results }],
      // The bound that counts as linear for ten times the arguments.
      must: builds.map((build) => about(`${build} at 200,000`, atMany(build).atMost(15, `${build} at 20,000`))),
      aim: builds.map((build) => about(`${build} at 200,000`, atMany(build).under(0.5, release)))
    }
  }
}
