/** A stream of records through a schema into a pipe, as lines of JSON. */
import { interleave } from "../lib/measure.js"
import { programOf } from "../lib/places.js"
import { timed, weighed } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"
import { builds, lateReader, printing } from "./printAll.js"

const loopOf = (build) => build.replace("Halyard", "the loop")

export const results = {
  title: "`Command.withResultStream` of 1,000,000 records as JSON into a pipe, start to exit",
  rounds: 9,
  run: async (rounds) => {
    const sizes = { "100,000": printing(100_000), "1,000,000": printing(1_000_000) }
    const times = await interleave(
      builds.flatMap((build) => [
        timed(build, { ...sizes["1,000,000"], file: programOf(build, "results.js") }),
        timed(loopOf(build), { ...sizes["1,000,000"], file: programOf(build, "encoderLoop.js") })
      ]),
      rounds
    )
    const peaks = await interleave(
      builds.flatMap((build) =>
        Object.entries(sizes).map(([size, job]) =>
          weighed(`${build} at ${size}`, { ...job, file: programOf(build, "results.js"), reader: lateReader })
        )
      ),
      3
    )
    const against = (bound) => builds.map((build) => about(build, comparing(times, build).atMost(bound, loopOf(build))))
    return {
      tables: [
        { heading: "Time", unit: report.time, base: "the loop", results: times },
        { heading: "Peak memory, reader 2 s late", unit: report.memory, base: "Halyard at 100,000", results: peaks }
      ],
      must: [
        ...against(1.5),
        ...builds.map((build) =>
          about(
            `memory of ${build} at 1,000,000`,
            comparing(peaks, `${build} at 1,000,000`).atMost(1, `${build} at 100,000`)
          )
        )
      ],
      aim: against(1.1)
    }
  }
}
