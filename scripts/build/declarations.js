// Writes one major's declarations.
import { execFileSync } from "node:child_process"
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join, posix, resolve } from "node:path"

const platform = "node_modules/@effect/platform"

/** Makes each type of the optional `@effect/platform` fall back on a copy, where it is `any` for want of the package. */
const addFallbacks = (file) => {
  const folder = join(dirname(file), "copy")
  mkdirSync(folder)
  copyFileSync(join(platform, "LICENSE"), join(folder, "LICENSE"))
  const copied = new Set()
  const copy = (module) => {
    if (copied.size === copied.add(module).size) return
    const text = readFileSync(join(platform, `dist/dts/${module}.d.ts`), "utf8").replace(/^\/\/# source.*/m, "")
    writeFileSync(join(folder, `${module}.d.ts`), text)
    for (const [, other] of text.matchAll(/from "\.\/(\w+)\.js"/g)) copy(other)
  }
  const exported = readFileSync(file, "utf8").matchAll(/export type \{ (\w+) \} from "@effect\/platform\/(\w+)"/g)
  const types = [...exported].map(([, name, module]) => {
    copy(module)
    return `// @ts-ignore the package is optional
import type { ${name} as Installed${name} } from "@effect/platform/${module}"
import type { ${name} as Copied${name} } from "./copy/${module}.js"
export type ${name} = [unknown] extends [Installed${name}] ? Copied${name} : Installed${name}\n`
  })
  writeFileSync(file, types.join(""))
}

/** Fails if a declaration that an entry point reaches imports the optional package, other than with a fallback. */
const checkOptional = (withFallbacks) => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"))
  const entries = Object.entries(exports).filter(
    ([name]) => !/^\.\/(v4|copied-types|HttpApiCommand|package\.json)/.test(name)
  )
  const reached = new Set(entries.map(([, { types }]) => resolve(types)))
  // A set's loop also visits what is added on the way.
  for (const file of reached) {
    if (file === resolve(withFallbacks)) continue
    const code = readFileSync(file, "utf8").replace(/\/\*\*.*?\*\//gs, "")
    for (const [, name] of code.matchAll(/\b(?:from |import ?\(?)"([^"]+)"/g)) {
      if (name.startsWith("@effect/")) throw new Error(`${file} imports ${name}: take the type from platformTypes.ts`)
      if (name.startsWith(".")) reached.add(resolve(dirname(file), name.replace(/\.js$/, ".d.ts")))
    }
  }
}

export const writeDeclarations = ({ number, dist }) => {
  const project = number === 3 ? "tsconfig.build.json" : "effect4"
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", project], { stdio: "inherit" })
  const seam = `internal/seam/v${number}`
  for (const name of readdirSync(dist, { recursive: true }).filter((name) => name.endsWith(".d.ts"))) {
    const toSeam = `./${posix.relative(posix.dirname(name.replaceAll("\\", "/")), seam)}`.replace("./../", "../")
    const file = join(dist, name)
    writeFileSync(file, readFileSync(file, "utf8").replace(/"#seam\/(\w+)"/g, `"${toSeam}/$1.js"`))
  }
  if (number !== 3) return
  const platformTypes = join(dist, seam, "platformTypes.d.ts")
  addFallbacks(platformTypes)
  checkOptional(platformTypes)
}
