import { readFileSync } from "node:fs"
import { Command, Option } from "commander"

const file = JSON.parse(readFileSync(".ship.json", "utf8"))
const setting = (name, fallback) =>
  new Option(`--${name} <value>`).env(`SHIP_${name.toUpperCase()}`).default(file[name] ?? fallback)

const ship = new Command("ship").version("1.0.0").addOption(setting("region", "eu"))

ship
  .command("deploy <service>")
  .addOption(setting("replicas", 1).argParser(Number))
  .addOption(setting("timeout", 60).argParser(Number))
  .action((service, { replicas, timeout }) =>
    console.log(`${service} x${replicas} in ${ship.opts().region} within ${timeout}s`)
  )

ship.parse()
