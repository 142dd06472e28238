// Runs each program of a file twice, under Effect's own `runMain` and under Halyard's, and compares what comes out.
import { execFileSync, spawn } from "node:child_process"
import { spawn as spawnInPty } from "@lydell/node-pty"
import { expect, it } from "vitest"
import { cleanEnv, compile, scratch } from "../process.js"

const piped = ([program, ...args], options, { stdin = "" }) =>
  new Promise((resolve) => {
    const child = spawn(program, args, { ...options, timeout: 60_000, killSignal: "SIGKILL" })
    const output = { stdout: "", stderr: "" }
    for (const name of ["stdout", "stderr"])
      child[name].setEncoding("utf8").on("data", (text) => (output[name] += text))
    child.stdin.on("error", () => {}).end(stdin)
    child.on("close", (code, signal) => resolve({ ...output, status: code ?? signal }))
  })

/** All that reaches the screen counts as stdout. The keys are typed once the program has printed `ready`. */
const inTerminal = (argv, { cwd, env }, { keys }) =>
  new Promise((resolve) => {
    const line = ['"$@"; echo "status $?"; read', "-", ...argv]
    const pty = spawnInPty("bash", ["--norc", "-c", ...line], {
      cwd,
      env: { TERM: "xterm", ...env },
      cols: 60,
      rows: 24
    })
    let screen = ""
    pty.onData((data) => {
      const wasReady = screen.includes("ready")
      screen += data
      if (keys !== undefined && !wasReady && screen.includes("ready")) pty.write(keys)
      const [, stdout, status] = /^(.*)status (\d+)\r\n$/s.exec(screen) ?? []
      if (status === undefined) return
      pty.kill()
      resolve({ stdout: stdout.replaceAll("\r\n", "\n"), stderr: "", status: Number(status) })
    })
  })

/** Takes out what differs between any two runs: the folder, the time and the numbers of fibers. */
const steady = (text, folder) =>
  text
    .replaceAll(folder, "<cwd>")
    .replace(/(\d{4}-\d\d-\d\dT)?\d\d:\d\d:\d\d\.\d{3}Z?/g, "<time>")
    .replace(/#\d+/g, "#<fiber>")

const resultOf = async (argv, setting) => {
  const cwd = scratch()
  const result = await (setting.terminal ? inTerminal : piped)(argv, { cwd, env: cleanEnv(setting.env) }, setting)
  return { ...result, stdout: steady(result.stdout, cwd), stderr: steady(result.stderr, cwd) }
}

/**
 * Makes a test of each program in `programs/<topic>.ts`. `settings` gives a program, by its name, what it finds around
 * it (`env`, `stdin`, `terminal`, `keys`) and the `differences` that are meant, from differences.ts. `engine` is the command that runs
 * both sides, and `names` picks some of the programs.
 */
export const compare = async (topic, settings = {}, { engine = [process.execPath], names } = {}) => {
  const file = await compile(`test/parity/programs/${topic}.ts`)
  names ??= JSON.parse(execFileSync(process.execPath, [file], { encoding: "utf8" }))
  it.each(names)("%s", async (name) => {
    const setting = settings[name] ?? {}
    const [original, ours] = await Promise.all(
      ["effect", "halyard"].map((side) => resultOf([...engine, file, side, name], setting))
    )
    expect(original.stdout + original.stderr, "a program must show something").not.toBe("")
    let expected = original
    for (const difference of setting.differences ?? []) {
      const translated = difference.translate(expected)
      expect(translated, `this difference does not apply: ${difference.why}`).not.toEqual(expected)
      expected = translated
    }
    expect(ours).toEqual(expected)
  })
}
