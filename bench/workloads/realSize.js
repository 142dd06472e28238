/** A program of 100 commands in 20 modules, against the same program with each major's own CLI library. */
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { bundle } from "../lib/bundle.js"
import { interleave } from "../lib/measure.js"
import { programOf, workFolder } from "../lib/places.js"
import { timed } from "../lib/processes.js"
import { deploying } from "../lib/project.js"
import { writeRealProgram } from "../lib/realProgram.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

const leaf = ["group0", "command0"]

/** `peer` is what differs for the peer. */
const lines = {
  "--help": { args: ["--help"], stdout: [/usage/i, /group0/] },
  "a leaf's help": { args: [...leaf, "--help"], stdout: [/usage/i, /--region/, /--limit/] },
  "a usage error": {
    args: [...leaf, "--limit", "x", "--region", "us", "api.json"],
    stdout: [],
    failure: /integer|limit/
  },
  // The peers' scripts cannot ask the program. The least that a Tab would cost them is a start that prints the version.
  "a Tab": {
    args: ["__complete", "flag", leaf.join(" "), "region", ""],
    stdout: [/eu/],
    peer: { args: ["--version"], stdout: [/1\.0\.0/] }
  },
  "a run": {
    args: [...leaf, "--region", "us", "api.json"],
    stdout: "https://example.com/group0/command0/api x3 in us\n"
  }
}
const withoutHandler = ["--help", "a leaf's help", "a usage error", "a Tab"]

/** Measures some programs on one line. Each target is `[subject, other, must, aim]`. */
const measure = async (heading, line, programs, targets, rounds) => {
  const cwd = workFolder("real/cwd")
  writeFileSync(join(cwd, "api.json"), JSON.stringify({ name: "api", replicas: "3", ports: [80, 443] }))
  const contenders = Object.entries(programs).map(([name, file]) =>
    timed(name, { ...line, ...(name === "the peer" && line.peer), file, cwd })
  )
  const results = await interleave(contenders, rounds)
  const judged = (subject, other, bound) =>
    about(`${heading}, ${subject}`, comparing(results, subject).atMost(bound, other))
  return {
    tables: [{ heading, unit: report.time, base: "the peer", results }],
    must: targets.map(([subject, other, bound]) => judged(subject, other, bound)),
    aim: targets.map(([subject, other, , bound]) => judged(subject, other, bound))
  }
}

const joined = (outcomes) =>
  Object.fromEntries(["tables", "must", "aim"].map((part) => [part, outcomes.flatMap((outcome) => outcome[part])]))

export const real = {
  title: "Start to exit of 100 commands in 20 modules, unbundled",
  rounds: 11,
  run: async (rounds) => {
    const outcomes = []
    for (const major of [3, 4]) {
      const programs = {
        lazy: writeRealProgram(major, "lazy"),
        "one command": writeRealProgram(major, "lazy", { groups: 1, commands: 1 }),
        "the peer": writeRealProgram(major, "peer")
      }
      const targets = [
        ["lazy", "the peer", 0.5, 0.35],
        ["lazy", "one command", 1.25, 1.1]
      ]
      for (const name of withoutHandler)
        outcomes.push(await measure(`Effect ${major}, ${name}`, lines[name], programs, targets, rounds))
    }
    return joined(outcomes)
  }
}

export const realBundled = {
  title: "The same program, bundled by Rolldown",
  rounds: 15,
  run: async (rounds) => {
    const outcomes = []
    for (const major of [3, 4]) {
      const bundled = (style) => bundle(`real ${style} ${major}`, writeRealProgram(major, style))
      const all = { lazy: await bundled("lazy"), "not lazy": await bundled("eager"), "the peer": await bundled("peer") }
      for (const [name, line] of Object.entries(lines)) {
        const targets = [
          ...(withoutHandler.includes(name) ? [["lazy", "the peer", 0.7, 0.5]] : []),
          ...(name === "--help" || name === "a run" ? [["not lazy", "the peer", 1, 0.85]] : [])
        ]
        const { "not lazy": _, ...onlyLazy } = all
        const programs = targets.some(([subject]) => subject === "not lazy") ? all : onlyLazy
        outcomes.push(await measure(`Effect ${major}, ${name}`, line, programs, targets, rounds))
      }
    }
    return joined(outcomes)
  }
}

export const bundledHelp = {
  title: "The plain program, bundled: `--help` against a run",
  rounds: 41,
  run: async (rounds) => {
    const outcomes = []
    for (const build of ["Halyard", "Halyard on 4"]) {
      const run = deploying()(await bundle(build, programOf(build, "ship.js")))
      const help = { ...run, args: ["--help"], stdout: [/usage/i, /deploy/] }
      const results = await interleave([timed("a run", run), timed("--help", help)], rounds)
      const target = (bound) => [about(`${build}, --help`, comparing(results, "--help").atMost(bound, "a run"))]
      outcomes.push({
        tables: [{ heading: build, unit: report.time, base: "a run", results }],
        must: target(1.1),
        aim: target(1.03)
      })
    }
    return joined(outcomes)
  }
}
