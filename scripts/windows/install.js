// Puts app/ and the built package in a project of their own, beside one major of Effect.
import assert from "node:assert/strict"
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { build } from "rolldown"
import { root } from "../majors.js"

const app = join(root, "scripts/windows/app")

/** Gives bin.js. On Effect 4, `name.v4.js` stands in for `name.js`. */
export const installApp = (major) => {
  assert(existsSync(join(root, major.dist, "index.js")), "there is no build: run `npm run build` first")
  const project = join(major.home, ".cache/windows-app")
  rmSync(project, { recursive: true, force: true })
  for (const part of ["package.json", "dist"])
    cpSync(join(root, part), join(project, "node_modules/effect-halyard", part), { recursive: true })
  writeFileSync(join(project, "package.json"), '{ "type": "module" }')
  for (const name of readdirSync(app).filter((name) => !name.endsWith(".v4.js"))) {
    const variant = join(app, name.replace(/\.js$/, `.v${major.number}.js`))
    const text = readFileSync(existsSync(variant) ? variant : join(app, name), "utf8")
    writeFileSync(join(project, name), text.replaceAll('from "effect-halyard', `from "${major.entry}`))
  }
  return join(project, "bin.js")
}

/** Wine is slow to open Effect's hundreds of files, so most checks run a bundle, made as docs/shipping.md says. */
export const bundleApp = async (bin) => {
  const dir = join(dirname(bin), "out")
  // The repository's tsconfig.json would send `effect-halyard` to src/.
  await build({ input: bin, platform: "node", tsconfig: false, logLevel: "silent", output: { dir, minify: true } })
  return join(dir, "bin.js")
}
