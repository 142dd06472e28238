import { execFileSync, spawnSync } from "node:child_process"
import { cpSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { root, scratch } from "../process.js"

/** Packs a copy of the repository, and unpacks it in a new project. Its other packages are the repository's. */
export const installPacked = () => {
  const copy = scratch()
  for (const part of [
    "package.json",
    "tsconfig.json",
    "tsconfig.build.json",
    "README.md",
    "LICENSE",
    "src",
    "scripts",
    "docs"
  ]) {
    cpSync(join(root, part), join(copy, part), { recursive: true })
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"))
  execFileSync("npm", ["pack", "--silent"], { cwd: copy })
  const tarball = join(
    copy,
    readdirSync(copy).find((name) => name.endsWith(".tgz"))
  )

  const project = scratch(join(root, ".cache"))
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
