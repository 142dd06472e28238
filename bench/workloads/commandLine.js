/** A subcommand with 10 flags, 3 of them typed, and 3 arguments, in a program that is built once. */
import { measureCalls } from "../lib/calls.js"
import * as report from "../lib/report.js"
import { comparing } from "../lib/targets.js"

const argv = [
  "deploy --region us --tag stable --owner ada --channel beta --note hello --force --wait",
  "--replicas 3 --ratio 0.25 --strategy canary api b1042 production"
].flatMap((line) => line.split(" "))

const expected = {
  region: "us",
  tag: "stable",
  owner: "ada",
  channel: "beta",
  note: "hello",
  force: true,
  wait: true,
  replicas: 3,
  ratio: 0.25,
  strategy: "canary",
  service: "api",
  build: "b1042",
  target: "production"
}

const deploy = (library, call = "deploy") => ({ name: library, library, call, argv, expected })

export const parse = {
  title: "`Cli.parse`: a subcommand with 10 flags, 3 of them typed, and 3 arguments",
  rounds: 15,
  run: async (rounds) => {
    // Neither Effect library parses without running, so both are in `run`.
    const calls = [deploy("Halyard", "parse"), deploy("commander"), deploy("yargs"), deploy("util.parseArgs")]
    const results = await measureCalls(calls, rounds)
    const { asFast, ahead } = comparing(results, "Halyard")
    return {
      tables: [{ heading: "Library", unit: report.time, base: "Halyard", results }],
      must: [asFast(1, "commander")],
      aim: [asFast(2, "commander"), ahead("util.parseArgs")]
    }
  }
}

export const run = {
  title: "`Cli.run` of the same command line, with services built once",
  rounds: 15,
  run: async (rounds) => {
    const results = await measureCalls([deploy("Halyard"), deploy("@effect/cli"), deploy("effect/cli")], rounds)
    const { asFast, ahead } = comparing(results, "Halyard")
    return {
      tables: [{ heading: "Library", unit: report.time, base: "Halyard", results }],
      must: [asFast(4, "@effect/cli"), ahead("effect/cli")],
      aim: [asFast(10, "@effect/cli")]
    }
  }
}

export const run4 = {
  title: "The same `Cli.run` on Effect 4",
  rounds: 15,
  run: async (rounds) => {
    const results = await measureCalls([deploy("Halyard on 4"), deploy("effect/cli")], rounds)
    const { asFast } = comparing(results, "Halyard on 4")
    return {
      tables: [{ heading: "Library", unit: report.time, base: "Halyard on 4", results }],
      must: [asFast(3, "effect/cli")],
      aim: [asFast(5, "effect/cli")]
    }
  }
}
