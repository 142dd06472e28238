/** One program, ship.js, that takes a value each from a flag, a variable and a config file. */
import { bundle } from "../lib/bundle.js"
import { interleave } from "../lib/measure.js"
import { libraries, programOf } from "../lib/places.js"
import { timed, weighed } from "../lib/processes.js"
import { deploying } from "../lib/project.js"
import * as report from "../lib/report.js"
import { comparing } from "../lib/targets.js"

const names = ["the floor", ...libraries]
const ship = (name) => programOf(name, "ship.js")

export const start = {
  title: "Start to exit, unbundled: a subcommand, env, a JSON config file, all extensions",
  rounds: 61,
  run: async (rounds) => {
    const job = deploying()
    const results = await interleave(
      names.map((name) => timed(name, job(ship(name)))),
      rounds
    )
    const { atMost, ahead } = comparing(results, "Halyard")
    return {
      tables: [{ heading: "Program", unit: report.time, base: "the floor", results }],
      must: [atMost(1.25, "the floor"), atMost(0.6, "@effect/cli"), ahead("effect/cli")],
      aim: [atMost(1.05, "the floor")]
    }
  }
}

const measureBundled = async (names, rounds) => {
  const job = deploying()
  const contenders = [
    ...(await Promise.all(names.map(async (name) => timed(`${name} bundled`, job(await bundle(name, ship(name))))))),
    timed("commander unbundled", job(ship("commander")))
  ]
  return interleave(contenders, rounds)
}

export const bundled = {
  title: "Start to exit, bundled by Rolldown",
  rounds: 61,
  run: async (rounds) => {
    const results = await measureBundled(names, rounds)
    const { atMost, ahead } = comparing(results, "Halyard bundled")
    return {
      tables: [{ heading: "Program", unit: report.time, base: "the floor bundled", results }],
      must: [atMost(0.75, "@effect/cli bundled")],
      aim: [atMost(1.25, "commander unbundled"), ahead("effect/cli bundled")]
    }
  }
}

const namesOn4 = ["bare Effect 4", "Halyard on 4", "effect/cli"]

export const start4 = {
  title: "The same start on Effect 4, unbundled",
  rounds: 61,
  run: async (rounds) => {
    const job = deploying()
    const results = await interleave(
      namesOn4.map((name) => timed(name, job(ship(name)))),
      rounds
    )
    const { atMost } = comparing(results, "Halyard on 4")
    return {
      tables: [{ heading: "Program", unit: report.time, base: "bare Effect 4", results }],
      must: [atMost(1.24, "bare Effect 4"), atMost(0.6, "effect/cli")],
      aim: [atMost(1.15, "bare Effect 4")]
    }
  }
}

export const bundled4 = {
  title: "The same start on Effect 4, bundled by Rolldown",
  rounds: 61,
  run: async (rounds) => {
    const results = await measureBundled(namesOn4, rounds)
    const { atMost } = comparing(results, "Halyard on 4 bundled")
    return {
      tables: [{ heading: "Program", unit: report.time, base: "bare Effect 4 bundled", results }],
      must: [atMost(0.85, "effect/cli bundled")],
      aim: [atMost(1.25, "commander unbundled")]
    }
  }
}

export const memory = {
  title: "Peak memory at start, unbundled",
  rounds: 5,
  run: async (rounds) => {
    const job = deploying()
    const results = await interleave(
      names.map((name) => weighed(name, job(ship(name)))),
      rounds
    )
    return {
      tables: [{ heading: "Program", unit: report.memory, base: "the floor", results }],
      must: [comparing(results, "Halyard").atMost(1.15, "the floor")]
    }
  }
}
