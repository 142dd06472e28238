import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { inject } from "vitest"
import { variantOf } from "../../scripts/majors.js"
import { major, root, scratch } from "../process.js"

/** A program as an author on this major writes it. */
export const forMajor = (text) => text.replaceAll(/from "effect-halyard(?!\/v4)/g, `from "${major.entry}`)

/** Copies a folder of programs, without their tests, as an author on this major writes them. */
export const copyPrograms = (from, to) => {
  for (const name of readdirSync(resolve(root, from), { recursive: true })) {
    if (!name.endsWith(".ts") || /\.(test|v4)\.ts$/.test(name)) continue
    const source = resolve(root, from, name)
    mkdirSync(dirname(join(to, name)), { recursive: true })
    writeFileSync(join(to, name), forMajor(readFileSync(variantOf(source, major) ?? source, "utf8")))
  }
}

/** Unpacks the tarball in a new project. Its other packages are the repository's, with the Effect of `beside`. */
export const installPacked = (beside = major) => {
  const tarball = inject("tarball")
  const project = scratch(join(beside.home, ".cache"))
  const installed = join(project, "node_modules/effect-halyard")
  mkdirSync(installed, { recursive: true })
  execFileSync("tar", ["-xzf", tarball, "-C", installed, "--strip-components=1"])
  writeFileSync(join(project, "package.json"), '{ "type": "module" }')
  // It also keeps tsx and esbuild from finding the repository's, which points at src/.
  writeFileSync(join(project, "tsconfig.json"), "{}")
  return { tarball, project, installed }
}

/** What a compiler says about some files of a project; empty when they compile. */
export const compileErrors = (project, include, { compiler = "typescript", ...options } = {}) => {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    skipLibCheck: true,
    declaration: true,
    rootDir: ".",
    outDir: "out",
    ...options
  }
  writeFileSync(join(project, "tsconfig.check.json"), JSON.stringify({ compilerOptions, include }))
  const tsc = join(root, "node_modules", compiler, "bin/tsc")
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, "-p", "tsconfig.check.json"], {
    cwd: project,
    encoding: "utf8"
  })
  return status === 0 ? "" : `${stdout}${stderr}exit ${status}`
}
