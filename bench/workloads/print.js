/** Many short lines into a pipe. The peers have no output of their own, and print through `console.log`. */
import { execFileSync } from "node:child_process"
import { interleave } from "../lib/measure.js"
import { programOf } from "../lib/places.js"
import { timed, weighed } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const halyard = programOf("Halyard", "print.js")
const plain = programOf("util.parseArgs", "print.js")

/** The reader's checksum shows that every line arrived, in order. */
const printing = (lines) => {
  const input = Array.from({ length: lines }, (_, n) => `this is line number ${n}\n`).join("")
  return { args: [String(lines)], reader: "cksum", stdout: execFileSync("cksum", { input, encoding: "utf8" }) }
}

/** A writer that does not wait for this reader has to keep what it prints meanwhile. */
const reader = "{ sleep 2; cksum; }"

export const print = {
  title: "1,000,000 `printLine`s into a pipe, start to exit",
  rounds: 5,
  run: async (rounds) => {
    const million = printing(1_000_000)
    const times = await interleave(
      [timed("Halyard", { ...million, file: halyard }), timed("console.log", { ...million, file: plain })],
      rounds
    )
    const peaks = await interleave(
      [
        weighed("Halyard at 1,000,000", { ...million, file: halyard, reader }),
        weighed("Halyard at 3,000,000", { ...printing(3_000_000), file: halyard, reader }),
        weighed("console.log at 1,000,000", { ...million, file: plain, reader })
      ],
      1
    )
    const { asFast, ahead } = comparing(times, "Halyard")
    // Keeping the lines would come close to 3. The heap grows a little anyway before it levels off.
    const bounded = comparing(peaks, "Halyard at 3,000,000").atMost(1.5, "Halyard at 1,000,000")
    return {
      tables: [
        { heading: "Time", unit: report.time, base: "Halyard", results: times },
        { heading: "Peak memory, reader 2 s late", unit: report.memory, base: "Halyard at 1,000,000", results: peaks }
      ],
      must: [ahead("console.log"), about("memory at 3,000,000", bounded)],
      aim: [asFast(2, "console.log")]
    }
  }
}
