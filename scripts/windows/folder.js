// For the checks, which run inside wine: a new folder on drive C, and ways to run the app in it.
import assert from "node:assert/strict"
import { spawn } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"

assert.equal(process.platform, "win32", "run these checks through scripts/windows.js")

/** Its name holds a space, as many a user's does. It is removed when the test `t` ends. */
export const folderWith = (t, files = {}) => {
  const folder = mkdtempSync(join(tmpdir(), "my files "))
  t.after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  const at = (...names) => join(folder, ...names)
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true })
    writeFileSync(at(name), text)
  }
  const variables = { ...process.env, USERPROFILE: at("home"), APPDATA: at("roaming") }

  /** `stdin` is a text to pipe in, or a descriptor. */
  const run = (args, { env, stdin = "", cwd = folder, app = process.env.HALYARD_BUNDLED } = {}) =>
    new Promise((resolve, reject) => {
      const child = spawn(process.execPath, [app, ...args], {
        cwd,
        env: { ...variables, ...env },
        stdio: [typeof stdin === "number" ? stdin : "pipe", "pipe", "pipe"],
        timeout: 300_000
      })
      const output = { stdout: "", stderr: "" }
      for (const name of ["stdout", "stderr"])
        child[name].setEncoding("utf8").on("data", (text) => {
          output[name] += text
        })
      child.stdin?.on("error", () => {}).end(stdin)
      child.on("error", reject).on("close", (status) => resolve({ status, ...output }))
    })

  /** The stdout of a run that must succeed. */
  const output = async (args, options) => {
    const { status, stdout, stderr } = await run(args, options)
    assert.equal(status, 0, `status ${status} from ${args.join(" ")}\n${stderr}`)
    return stdout
  }

  const json = async (args, options) => JSON.parse(await output(args, options))
  return { at, run, output, json, read: (name) => readFileSync(at(name), "utf8") }
}
