/** A trivial tool under the official client, against a hand-written server on the same SDK. */
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { fileURLToPath } from "node:url"
import { Client } from "@modelcontextprotocol/client"
import { ReadBuffer, serializeMessage } from "@modelcontextprotocol/server"
import { interleave } from "../lib/measure.js"
import { programOf } from "../lib/places.js"
import { cleanEnv } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"
import { builds } from "./printAll.js"

const probe = fileURLToPath(new URL("../lib/liveMemory.cjs", import.meta.url))

/** The client's own transport has no fourth descriptor for the probe. */
const transportTo = (child) => {
  const buffer = new ReadBuffer()
  const transport = {
    start: async () => {},
    send: async (message) => void child.stdin.write(serializeMessage(message)),
    close: async () => void child.stdin.end()
  }
  child.stdout.on("data", (bytes) => {
    buffer.append(bytes)
    for (let message = buffer.readMessage(); message !== null; message = buffer.readMessage())
      transport.onmessage(message)
  })
  return transport
}

const withServer = async (library, use) => {
  const child = spawn(process.execPath, ["--expose-gc", "--require", probe, programOf(library, "mcp.js"), "mcp"], {
    env: cleanEnv(),
    stdio: ["pipe", "pipe", "inherit", "pipe"]
  })
  const client = new Client({ name: "bench", version: "1" })
  await client.connect(transportTo(child))
  const call = async (count) => {
    for (let index = 0; index < count; index++) {
      const { content } = await client.callTool({ name: "greet", arguments: { name: `n${index}` } })
      assert.equal(content[0].text, `hello n${index}`)
    }
  }
  const heap = async () => {
    child.kill("SIGUSR2")
    return Number(await once(child.stdio[3], "data")) / 2 ** 20
  }
  const figure = await use(call, heap)
  await Promise.all([client.close(), once(child, "exit")])
  return figure
}

const calls = 2000

const timing = (name, library) => ({
  name,
  sample: () =>
    withServer(library, async (call) => {
      const started = performance.now()
      await call(calls)
      return (performance.now() - started) / calls
    })
})

const sizes = { "1,000": 1000, "10,000": 10_000 }

const weighing = (name, library) =>
  Object.entries(sizes).map(([size, count]) => ({
    name: `${name} after ${size}`,
    sample: () => withServer(library, (call, heap) => call(count).then(heap))
  }))

export const mcp = {
  title: "2,000 calls of a trivial tool, one after another, from a new server's first call on",
  rounds: 9,
  run: async (rounds) => {
    const servers = [...builds.map((build) => [build, build]), ["hand-written", "util.parseArgs"]]
    const times = await interleave(
      servers.map((server) => timing(...server)),
      rounds
    )
    const heaps = await interleave(
      servers.flatMap((server) => weighing(...server)),
      3
    )
    return {
      tables: [
        { heading: "A call", unit: report.time, base: "hand-written", results: times },
        { heading: "Live heap", unit: report.memory, base: "hand-written after 1,000", results: heaps }
      ],
      must: builds.flatMap((build) => [
        about(build, comparing(times, build).atMost(1.5, "hand-written")),
        about(
          `heap of ${build} after 10,000`,
          comparing(heaps, `${build} after 10,000`).atMost(1, `${build} after 1,000`)
        )
      ])
    }
  }
}
