/** A CLI of a large API, against a script that imports the same API and makes the same call. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { writeLargeApi } from "../lib/largeApi.js"
import { interleave } from "../lib/measure.js"
import { programOf } from "../lib/places.js"
import { timed } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"
import { check, compilerOptions } from "./types.js"

const stdout = '{\n  "id": "a",\n  "count": 1\n}\n'

const checking = (folder, name, file) => {
  const project = join(folder, `tsconfig.${file}.json`)
  writeFileSync(
    project,
    JSON.stringify({ compilerOptions: { ...compilerOptions, lib: ["es2022", "dom"] }, files: [`${file}.ts`] })
  )
  return { name, sample: () => check(project).milliseconds }
}

const measure = async (major, baseUrl, rounds) => {
  const folder = writeLargeApi(major, baseUrl)
  const file = join(folder, "cli.js")
  const times = await interleave(
    [
      timed("the script", { file: join(folder, "script.js"), args: [], stdout }),
      timed("a call", { file, args: ["group7", "call4", "a", "--format", "json"], stdout }),
      timed("--help", { file, args: ["--help"], stdout: [/group29/] })
    ],
    rounds
  )
  const types = await interleave(
    [
      checking(folder, "the API alone", "api"),
      checking(folder, "the script", "script"),
      checking(folder, "the CLI", "cli")
    ],
    5
  )
  return {
    tables: [
      { heading: `Effect ${major}`, unit: report.time, base: "the script", results: times },
      { heading: `Check time on Effect ${major}`, unit: report.time, base: "the API alone", results: types }
    ],
    must: ["a call", "--help"].map((name) =>
      about(`${name} on Effect ${major}`, comparing(times, name).atMost(1.15, "the script"))
    )
  }
}

export const httpApi = {
  title: "`HttpApiCommand.make` of 300 endpoints, start to exit, with a server on the loopback address",
  rounds: 21,
  run: async (rounds) => {
    const server = spawn(process.execPath, [programOf("util.parseArgs", "server.js")])
    try {
      const baseUrl = String(await once(server.stdout, "data")).trim()
      const outcomes = [await measure(3, baseUrl, rounds), await measure(4, baseUrl, rounds)]
      return { tables: outcomes.flatMap(({ tables }) => tables), must: outcomes.flatMap(({ must }) => must) }
    } finally {
      server.kill()
    }
  }
}
