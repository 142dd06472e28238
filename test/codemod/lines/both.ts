// Runs programs on this major's CLI library, and the codemod's output for them, in a real process.
import { spawnSync } from "node:child_process"
import { cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join, relative } from "node:path"
import { parse } from "@ast-grep/napi"
import { move } from "../../../codemod/move.js"
import { cleanEnv, compile, major, root, scratch } from "../../process.js"
import { sourceOf } from "./generate.js"
import { library } from "./library.js"

const makeCwd = () => {
  const cwd = scratch()
  for (const folder of ["src", "home"]) mkdirSync(join(cwd, folder))
  const files = { "a.txt": "text", "marked.txt": "\ufefftext", "home/a.txt": "at home" }
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
  return cwd
}

/** Gives the moved source, and each line with its program's commands and its result `before` and `after` the move. */
export const runBoth = async (programs) => {
  const folder = scratch(join(major.home, ".cache"))
  const source = `${library.imports}\nexport const programs = [\n${programs.map(({ commands }) => sourceOf(commands)).join(",\n")}\n]`
  const moved = move(source, (text) => parse("TypeScript", text).root())
  writeFileSync(join(folder, "before.ts"), source)
  writeFileSync(join(folder, "after.ts"), moved.replaceAll(`"${major.entry}`, '"effect-halyard'))
  cpSync(join(root, "test/codemod/lines/driver.js"), join(folder, "driver.js"))
  const driver = await compile(relative(root, join(folder, "driver.js")), { bundleEffect: false })

  const cases = programs.flatMap(({ commands, lines }, index) => lines.map((line) => ({ ...line, index, commands })))
  const file = join(folder, "cases.json")
  writeFileSync(file, JSON.stringify(cases.map(({ index, argv, env }) => ({ index, argv, env }))))
  const cwd = makeCwd()
  // A zone that is not UTC tells a local time from a universal one.
  const env = cleanEnv({ HOME: join(cwd, "home"), TZ: "Asia/Tokyo" })
  const options = { cwd, env, stdio: ["ignore", "ignore", "pipe"], encoding: "utf8", maxBuffer: 2 ** 30 }
  const { status, stderr } = spawnSync(process.execPath, [driver, file], options)
  if (status !== 0) throw new Error(stderr.slice(-2000))
  const results = JSON.parse(readFileSync(file, "utf8"))
  return { moved, results: cases.map((one, index) => ({ ...one, ...results[index], cwd })) }
}
