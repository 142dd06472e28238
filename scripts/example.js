// Runs an example from its source. Usage: node scripts/example.js <3|4> <example>[/<file>] [arguments...]
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { compile } from "./compile.js"
import { majors } from "./majors.js"

const [number, name] = process.argv.splice(2, 2)
const major = majors[number]
const entry = `examples/${name.includes("/") ? name : `${name}/bin`}.ts`
await import(pathToFileURL(await compile(entry, major, join(major.home, ".cache", name))))
