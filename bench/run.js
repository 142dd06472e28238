/**
 * `npm run bench -- [--rounds <n>] [workload...]` prints Markdown to stdout. A wrong result from any program ends the
 * run with an error. A missed target does not.
 *
 * programs/ holds each library's version of the measured programs. workloads/ says what is measured and against which
 * targets: a workload's `run(rounds)` gives `{ tables, must, aim? }`.
 */
import { parseArgs } from "node:util"
import { installHalyard } from "./lib/install.js"
import * as report from "./lib/report.js"
import { parse, run, run4 } from "./workloads/commandLine.js"
import { executable } from "./workloads/executable.js"
import { httpApi } from "./workloads/httpApi.js"
import { manyArguments } from "./workloads/manyArguments.js"
import { mcp } from "./workloads/mcp.js"
import { help, platform } from "./workloads/peers.js"
import { print } from "./workloads/print.js"
import { printAll } from "./workloads/printAll.js"
import { bundledHelp, real, realBundled } from "./workloads/realSize.js"
import { results } from "./workloads/results.js"
import { rows } from "./workloads/rows.js"
import { small } from "./workloads/smallBundles.js"
import { bundled, bundled4, memory, start, start4 } from "./workloads/startup.js"
import { tree } from "./workloads/tree.js"
import { types } from "./workloads/types.js"

const workloads = {
  start,
  start4,
  bundled,
  bundled4,
  small,
  bundledHelp,
  real,
  realBundled,
  executable,
  platform,
  help,
  parse,
  run,
  run4,
  arguments: manyArguments,
  tree,
  print,
  printAll,
  results,
  httpApi,
  mcp,
  rows,
  memory,
  types
}

const refuse = (message) => {
  console.error(`error: ${message}\nusage: npm run bench -- [--rounds <n>] [${Object.keys(workloads).join("|")}]...`)
  process.exit(2)
}

const readCommandLine = () => {
  try {
    return parseArgs({ options: { rounds: { type: "string" } }, allowPositionals: true })
  } catch (error) {
    return refuse(error.message)
  }
}

const { values, positionals } = readCommandLine()
const names = positionals.length > 0 ? positionals : Object.keys(workloads)
for (const name of names) if (!Object.hasOwn(workloads, name)) refuse(`unknown workload "${name}"`)
if (!/^[1-9]\d*$/.test(values.rounds ?? "1")) refuse("--rounds takes a whole number from 1 up")

installHalyard()
console.log(`# Benchmark\n\n${report.setting()}\n`)

const outcomes = []
for (const name of names) {
  const workload = workloads[name]
  console.log(`## ${name}\n\n${workload.title}.\n`)
  const outcome = await workload.run(Number(values.rounds ?? workload.rounds))
  for (const table of outcome.tables) console.log(`${report.figures(table)}\n`)
  outcomes.push({ name, ...outcome })
}
console.log(`## Targets\n\n${report.verdicts(outcomes)}`)
