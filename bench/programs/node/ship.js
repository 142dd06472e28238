import { readFileSync } from "node:fs"
import { parseArgs } from "node:util"

const { values, positionals } = parseArgs({
  options: { region: { type: "string" }, replicas: { type: "string" }, timeout: { type: "string" } },
  allowPositionals: true
})
const [command, service] = positionals
if (command !== "deploy") throw new Error(`unknown command ${command}`)

const file = JSON.parse(readFileSync(".ship.json", "utf8"))
const setting = (name, fallback) => values[name] ?? process.env[`SHIP_${name.toUpperCase()}`] ?? file[name] ?? fallback
const [replicas, timeout] = [Number(setting("replicas", 1)), Number(setting("timeout", 60))]

console.log(`${service} x${replicas} in ${setting("region", "eu")} within ${timeout}s`)
