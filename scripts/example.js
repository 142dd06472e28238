// Runs an example from its source. Usage: node scripts/example.js <3|4> <example> [arguments...]
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { compile } from "./compile.js"
import { majors } from "./majors.js"

const [number, name] = process.argv.splice(2, 2)
const major = majors[number]
await import(pathToFileURL(await compile(`examples/${name}/bin.ts`, major, join(major.home, ".cache", name))))
