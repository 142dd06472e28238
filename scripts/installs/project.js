// New projects outside the repository, and running programs in them.
import assert from "node:assert"
import { execFile } from "node:child_process"
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { root } from "../majors.js"

export const workspace = realpathSync(mkdtempSync(join(tmpdir(), "halyard-installs-")))

/** Gives what a program printed. Any status but 0 throws, with that output. */
export const run = (cwd, [file, ...args], env = process.env) =>
  new Promise((resolve, reject) => {
    const child = execFile(file, args, { cwd, env, maxBuffer: 2 ** 26, timeout: 900_000 }, (error, stdout, stderr) => {
      if (error === null) return resolve({ stdout, stderr })
      const output = `${stdout}${stderr}`.trim().split("\n").slice(-80).join("\n")
      reject(new Error(`${[file, ...args].join(" ")}\nended with ${error.signal ?? error.code}\n${output}`))
    })
    child.stdin.end()
  })

/** Runs a program as a user with an empty home would, and gives its stdout. It must keep stderr empty. */
export const runAsUser = async (cwd, command) => {
  const { stdout, stderr } = await run(cwd, command, { HOME: cwd })
  assert.equal(stderr, "")
  return stdout
}

export const write = (file, text) => {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
}

export const newFolder = () => mkdtempSync(join(workspace, "project-"))

export const newProject = () => {
  const folder = newFolder()
  write(join(folder, "package.json"), '{ "private": true, "type": "module" }')
  return folder
}

export const npmInstall = (folder, ...words) =>
  run(folder, ["npm", "install", "--no-audit", "--no-fund", "--loglevel=warn", ...words])

/** A new project with these packages. A conflict between peers fails, even one that npm would only warn of. */
export const projectWith = async (...packages) => {
  const folder = newProject()
  await npmInstall(folder, "--strict-peer-deps", "--no-legacy-peer-deps", "--no-force", ...packages)
  await run(folder, ["npm", "ls", "--all"])
  return folder
}

/** The version that an import in the folder finds, there or above; undefined if it finds none. */
export const versionIn = (folder, name) => {
  const file = join(folder, "node_modules", name, "package.json")
  if (existsSync(file)) return JSON.parse(readFileSync(file, "utf8")).version
  return dirname(folder) === folder ? undefined : versionIn(dirname(folder), name)
}

/** Compiles into out/, with the options that the README asks for. The compiler and Node's types are the repository's. */
export const compile = async (folder, include, compiler = "typescript", overrides = {}) => {
  const compilerOptions = {
    strict: true,
    target: "es2022",
    module: "nodenext",
    types: ["node"],
    typeRoots: [join(root, "node_modules/@types")],
    skipLibCheck: true,
    declaration: true,
    rootDir: ".",
    outDir: "out",
    ...overrides
  }
  write(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include }))
  await run(folder, [process.execPath, join(root, "node_modules", compiler, "bin/tsc")])
}
