import { spawn, spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { compile as compileFor } from "../scripts/compile.js"
import { majors, root } from "../scripts/majors.js"

export { root }

/** The major of Effect that this run of the suite is for. */
export const major = majors[process.env.EFFECT_MAJOR]

const temporaries = []

export const removeScratch = () => {
  for (const folder of temporaries.splice(0)) rmSync(folder, { recursive: true, force: true })
}

/** A new folder, removed when the test file ends. */
export const scratch = (parent = tmpdir()) => {
  mkdirSync(parent, { recursive: true })
  const folder = realpathSync(mkdtempSync(join(parent, "halyard-")))
  temporaries.push(folder)
  return folder
}

/** Compiles a program of this repository against src/, and gives a file that plain `node` runs. */
export const compile = (entry, { bundleEffect = true } = {}) =>
  compileFor(entry, major, scratch(join(major.home, ".cache")), { bundleEffect })

/** Only what a shell needs, so that the machine's own variables cannot reach a test. */
export const cleanEnv = (env = {}) => ({ PATH: process.env.PATH, LANG: "C.UTF-8", ...env })

/** Runs a line of bash to its end. */
export const bash = (script, { env, ...options } = {}) =>
  spawnSync("bash", ["--norc", "-c", script], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 100_000,
    env: cleanEnv(env),
    ...options
  })

/** Starts a program, with a promise of its end and a way to wait for its output. */
export const start = (file, args = [], { env, ...options } = {}) => {
  const child = spawn(process.execPath, [file, ...args], { env: cleanEnv(env), ...options })
  const output = { stdout: "", stderr: "" }
  for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk))
  const ended = new Promise((resolve) => child.on("close", (code, signal) => resolve({ code, signal, ...output })))
  return { child, ended, printed: (text) => until(() => (output.stdout + output.stderr).includes(text), text) }
}

export const until = async (condition, what) => {
  for (let waited = 0; !(await condition()); waited += 10) {
    if (waited > 60_000) throw new Error(`gave up waiting for ${typeof what === "function" ? what() : what}`)
    await new Promise((resolve) => setTimeout(resolve, 10))
  }
}
