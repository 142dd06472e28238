#!/usr/bin/env node
// Rewrites the files and folders on the command line from effect/cli or @effect/cli to Halyard.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { loadEngine } from "./engine.js"
import { move } from "./move.js"
import { mark } from "./printer.js"

const usage = "usage: npx -p @ast-grep/napi@0.51 halyard-codemod <file or folder>..."

const fail = (message) => {
  console.error(`error: ${message}\n${usage}`)
  process.exit(2)
}

const sourcesIn = (folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.name.startsWith(".") || entry.name === "node_modules" || entry.name === "dist") return []
    if (entry.isDirectory()) return sourcesIn(path)
    return entry.isFile() && /\.([cm]?ts|tsx)$/.test(entry.name) ? [path] : []
  })

const paths = process.argv.slice(2)
if (paths.includes("--help") || paths.includes("-h")) {
  console.log(usage)
  process.exit(0)
}
if (paths.length === 0) fail("name a file or a folder")
for (const path of paths) if (!existsSync(path)) fail(`${path} does not exist`)
const engine = loadEngine() ?? fail("@ast-grep/napi is not installed")

let changed = 0
for (const file of paths.flatMap((path) => (statSync(path).isDirectory() ? sourcesIn(path) : [path]))) {
  const before = readFileSync(file, "utf8")
  const after = move(before, (text) => engine.parse(file.endsWith(".tsx") ? "Tsx" : "TypeScript", text).root())
  if (after !== before) {
    writeFileSync(file, after)
    changed += 1
  }
  for (const [index, line] of after.split("\n").entries()) {
    if (line.includes(mark)) console.log(`${file}:${index + 1}: ${line.split(mark)[1].trim()}`)
  }
}
console.log(`changed ${changed} ${changed === 1 ? "file" : "files"}`)
