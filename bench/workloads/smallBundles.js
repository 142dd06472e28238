/** What Halyard adds to the smallest bundle of an Effect program. */
import { statSync } from "node:fs"
import { bundle } from "../lib/bundle.js"
import { interleave, summarize } from "../lib/measure.js"
import { programOf } from "../lib/places.js"
import { timed } from "../lib/processes.js"
import { deploying } from "../lib/project.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const greeting = (file) => ({ file, args: ["--name", "you"], stdout: "hello you\n" })

const measure = async (build, peer, rounds) => {
  const bundled = (library, file) => bundle(`${library} ${file}`, programOf(library, file))
  const [bare, oneFlag] = [await bundled(build, "bare.js"), await bundled(build, "oneFlag.js")]
  const job = deploying()
  const contenders = [
    timed("the bare bundle", greeting(bare)),
    timed("one flag", greeting(oneFlag)),
    timed("env, config and extensions", job(await bundled(build, "ship.js"))),
    timed(peer, job(await bundled(peer, "ship.js")))
  ]
  const results = await interleave(contenders, rounds)
  const [bareSize, size] = [bare, oneFlag].map((file) => statSync(file).size / 1000)
  const larger = (bound) => ({
    text: `at most ${bound} kB more`,
    measured: `${Math.round(size - bareSize)} kB`,
    met: size - bareSize <= bound
  })
  const targets = ([small, kilobytes, full, againstPeer]) =>
    [
      about("one flag", comparing(results, "one flag").atMost(small, "the bare bundle")),
      about("one flag", larger(kilobytes)),
      about("extensions", comparing(results, "env, config and extensions").atMost(full, "the bare bundle")),
      about("extensions", comparing(results, "env, config and extensions").atMost(againstPeer, peer))
    ].map((target) => about(build, target))
  const sizes = { "the bare bundle": summarize([bareSize]), "one flag": summarize([size]) }
  return {
    tables: [
      { heading: build, unit: report.time, base: "the bare bundle", results },
      { heading: "First chunk", unit: (size) => `${Math.round(size)} kB`, base: "the bare bundle", results: sizes }
    ],
    must: targets([1.3, 70, 1.55, 0.7]),
    aim: targets([1.15, 40, 1.3, 0.6])
  }
}

export const small = {
  title: "Small programs, bundled by Rolldown, against a bundle of `Effect.runFork` alone",
  rounds: 101,
  run: async (rounds) => {
    const both = [await measure("Halyard", "@effect/cli", rounds), await measure("Halyard on 4", "effect/cli", rounds)]
    return Object.fromEntries(["tables", "must", "aim"].map((part) => [part, both.flatMap((one) => one[part])]))
  }
}
