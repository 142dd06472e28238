import { readFileSync } from "node:fs"
import yargs from "yargs"

yargs(process.argv.slice(2))
  .version("1.0.0")
  .env("SHIP")
  .config(JSON.parse(readFileSync(".ship.json", "utf8")))
  .option("region", { type: "string", default: "eu" })
  .command(
    "deploy <service>",
    "",
    { replicas: { type: "number", default: 1 }, timeout: { type: "number", default: 60 } },
    ({ service, replicas, region, timeout }) => console.log(`${service} x${replicas} in ${region} within ${timeout}s`)
  )
  .strict()
  .parseSync()
