/** Start-up with many subcommands, each with flags of its own. The last one is run. */
import { interleave } from "../lib/measure.js"
import { peers, programOf } from "../lib/places.js"
import { timed } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const job = (library, commands, file = "tree.js") => ({
  file: programOf(library, file),
  args: [`command${commands - 1}`, "--flag9", "given"],
  env: { COMMANDS: String(commands) },
  stdout: `command${commands - 1} none given\n`
})

export const tree = {
  title: "Start to exit with 2,000 commands of 10 flags each",
  rounds: 61,
  run: async (rounds) => {
    const base = "Halyard with 1"
    const contenders = [
      timed(base, job("Halyard", 1)),
      timed("Halyard with 2,000", job("Halyard", 2000)),
      timed("Halyard with 2,000 lazy", job("Halyard", 2000, "lazyTree.js")),
      // No target rests on the peers here, so a few samples do.
      ...peers.flatMap((peer) =>
        [1, 2000].map((size) => ({ ...timed(`${peer} with ${report.count(size)}`, job(peer, size)), every: 10 }))
      )
    ]
    const results = await interleave(contenders, rounds)
    return {
      tables: [{ heading: "Program", unit: report.time, base, results }],
      must: [
        about("2,000", comparing(results, "Halyard with 2,000").atMost(1.25, base)),
        about("2,000 lazy", comparing(results, "Halyard with 2,000 lazy").atMost(1.05, base))
      ]
    }
  }
}
