/** One program, ship.js, that takes a value each from a flag, a variable and a config file. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { bundle } from "../lib/bundle.js"
import { interleave } from "../lib/measure.js"
import { libraries, programOf, workFolder } from "../lib/places.js"
import { timed, weighed } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { comparing } from "../lib/targets.js"

const names = ["the floor", ...libraries]
const ship = (name) => programOf(name, "ship.js")

/** Each source also holds a value that a higher one must override. */
const prepare = () => {
  const cwd = workFolder("project")
  writeFileSync(join(cwd, ".ship.json"), JSON.stringify({ replicas: 9, region: "ap", timeout: 30 }))
  return (file) => ({
    file,
    cwd,
    args: ["deploy", "--replicas", "3", "api"],
    env: { HOME: cwd, SHIP_REPLICAS: "5", SHIP_REGION: "us" },
    stdout: "api x3 in us within 30s\n"
  })
}

export const start = {
  title: "Start to exit, unbundled: a subcommand, env, a JSON config file, all extensions",
  rounds: 61,
  run: async (rounds) => {
    const job = prepare()
    const results = await interleave(
      names.map((name) => timed(name, job(ship(name)))),
      rounds
    )
    const { atMost, ahead } = comparing(results, "Halyard")
    return {
      tables: [{ heading: "Program", unit: report.time, base: "the floor", results }],
      must: [atMost(1.25, "the floor"), atMost(0.6, "@effect/cli"), ahead("effect/cli")],
      aim: [atMost(1.1, "the floor")]
    }
  }
}

export const bundled = {
  title: "Start to exit, bundled by Rolldown",
  rounds: 61,
  run: async (rounds) => {
    const job = prepare()
    const contenders = [
      ...(await Promise.all(names.map(async (name) => timed(`${name} bundled`, job(await bundle(name, ship(name))))))),
      timed("commander unbundled", job(ship("commander")))
    ]
    const results = await interleave(contenders, rounds)
    const { atMost, ahead } = comparing(results, "Halyard bundled")
    return {
      tables: [{ heading: "Program", unit: report.time, base: "the floor bundled", results }],
      must: [atMost(0.75, "@effect/cli bundled")],
      aim: [atMost(1.25, "commander unbundled"), ahead("effect/cli bundled")]
    }
  }
}

export const memory = {
  title: "Peak memory at start, unbundled",
  rounds: 5,
  run: async (rounds) => {
    const job = prepare()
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
