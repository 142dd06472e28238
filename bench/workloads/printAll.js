/** A stream of records into a pipe, as lines of JSON. */
import { execFileSync } from "node:child_process"
import { interleave } from "../lib/measure.js"
import { programOf } from "../lib/places.js"
import { timed, weighed } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

export const builds = ["Halyard", "Halyard on 4"]
const lineOf = (id) => `{"id":${id},"name":"service-${id}","healthy":${id % 7 > 0}}\n`

/** The reader's checksum shows that every record arrived, in order. */
export const printing = (count) => {
  const input = Array.from({ length: count }, (_, index) => lineOf(index + 1)).join("")
  const stdout = execFileSync("cksum", { input, encoding: "utf8" })
  return { args: [String(count), "--format", "json"], reader: "cksum", stdout }
}

/** A writer that does not wait for this reader has to keep what it prints meanwhile. */
export const lateReader = "{ sleep 2; cksum; }"

export const printAll = {
  title: "`Output.printAll` of 1,000,000 records as JSON into a pipe, start to exit",
  rounds: 3,
  run: async (rounds) => {
    const sizes = { "10,000": printing(10_000), "1,000,000": printing(1_000_000) }
    const writers = { ...Object.fromEntries(builds.map((build) => [build, build])), "console.log": "util.parseArgs" }
    const times = await interleave(
      Object.entries(writers).map(([name, library]) =>
        timed(name, { ...sizes["1,000,000"], file: programOf(library, "printAll.js") })
      ),
      rounds
    )
    const peaks = await interleave(
      builds.flatMap((build) =>
        Object.entries(sizes).map(([size, job]) =>
          weighed(`${build} at ${size}`, { ...job, file: programOf(build, "printAll.js"), reader: lateReader })
        )
      ),
      1
    )
    return {
      tables: [
        { heading: "Time", unit: report.time, base: "console.log", results: times },
        { heading: "Peak memory, reader 2 s late", unit: report.memory, base: "Halyard at 10,000", results: peaks }
      ],
      must: builds.flatMap((build) => [
        about(build, comparing(times, build).ahead("console.log")),
        about(
          `memory of ${build} at 1,000,000`,
          comparing(peaks, `${build} at 1,000,000`).atMost(1, `${build} at 10,000`)
        )
      ])
    }
  }
}
