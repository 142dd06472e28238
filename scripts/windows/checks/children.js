// Programs that the app starts: by the platform's service, by `Stdio.runProgram`, as an editor and as a plugin.
import assert from "node:assert/strict"
import { test } from "node:test"
import { folderWith } from "../folder.js"

const node = process.execPath

/** Passes its arguments on to a script, as the .cmd files that npm installs do. */
const shim = (script) => `@echo off\r\n"${node}" "%~dp0${script}" %*\r\n`

const files = {
  "bin/args.cjs": "console.log(JSON.stringify(process.argv.slice(2))); process.exitCode = 7",
  "bin/args.cmd": shim("args.cjs"),
  "bin/app-hello.cmd": shim("args.cjs"),
  "bin/edit.cjs": "fs = require('fs'); fs.appendFileSync(process.argv[3], process.argv[2] + '\\r\\n')",
  "bin/edit.cmd": shim("edit.cjs"),
  "app-here.cmd": "@echo ran\r\n",
  "sub/.app.yaml": "region: sub\n"
}

const words = ["two words", 'say "hi"', "a&b", '" & echo broken & "', "C:\\a b\\", "", "東京"]
const echoed = { status: 7, stdout: `${JSON.stringify(words)}\n`, stderr: "" }
const withBin = (at) => ({ env: { PATH: `${at("bin")};${process.env.PATH}` } })

test("the platform's service gives a child's output and status", async (t) => {
  const outcome = await folderWith(t, files).json(["spawn", node, "bin\\args.cjs", ...words])
  assert.deepEqual(outcome, { stdout: echoed.stdout, status: 7 })
})

test("the platform's service runs a .cmd on Effect 3; Effect 4's own says that there is none", async (t) => {
  const { at, json, run } = folderWith(t, files)
  const line = ["spawn", "args", ...words]
  if (process.env.EFFECT_MAJOR === "4") assert.match((await run(line, withBin(at))).stderr, /cannot run args/)
  else assert.deepEqual(await json(line, withBin(at)), { stdout: echoed.stdout, status: 7 })
})

test("the platform's service fails on a program that is not there", async (t) => {
  const { status, stdout, stderr } = await folderWith(t).run(["spawn", "no-such-program"])
  assert.deepEqual({ status, stdout }, { status: 1, stdout: "" })
  assert.match(stderr, /cannot run no-such-program: there is no such program/)
})

test("the platform's service ends a child with its scope", async (t) => {
  const script = "process.stdout.write(String(process.pid)); setTimeout(() => {}, 300_000)"
  const pid = await folderWith(t).json(["abandon", node, "-e", script])
  assert.throws(() => process.kill(pid, 0), { code: "ESRCH" })
})

test("runProgram gives an .exe its arguments as they are", async (t) => {
  assert.deepEqual(await folderWith(t, files).run(["run", node, "bin\\args.cjs", ...words]), echoed)
})

test("runProgram finds a .cmd on PATH, and gives it its arguments as they are", async (t) => {
  const { at, run } = folderWith(t, files)
  assert.deepEqual(await run(["run", "args", ...words], withBin(at)), echoed)
})

test("runProgram exits with 127 for a program that is not there", async (t) => {
  const { status, stderr } = await folderWith(t).run(["run", "no-such-program"])
  assert.equal(status, 127)
  assert.match(stderr, /cannot run no-such-program: there is no such program/)
})

test("an editor may be a .cmd, in quotes and with arguments", async (t) => {
  const { at, json } = folderWith(t, files)
  assert.equal(await json(["edit"], { env: { EDITOR: `"${at("bin/edit.cmd")}" --wait` } }), "old\n--wait\n")
})

test("a plugin on PATH gets its arguments, and gives its status", async (t) => {
  const { at, run } = folderWith(t, files)
  assert.deepEqual(await run(["hello", ...words], withBin(at)), echoed)
})

test("a plugin is not looked for in the working directory", async (t) => {
  const { status, stdout, stderr } = await folderWith(t, files).run(["here"])
  assert.deepEqual({ status, stdout }, { status: 2, stdout: "" })
  assert.match(stderr, /unknown command/)
})

test("-C moves children and the search for config", async (t) => {
  const { at, output, json } = folderWith(t, files)
  const cwd = [node, "-p", "process.cwd()"]
  assert.equal(await output(["-C", "sub", "run", ...cwd]), `${at("sub")}\n`)
  assert.equal((await json(["-C", "sub", "spawn", ...cwd])).stdout, `${at("sub")}\n`)
  assert.equal((await json(["-C", at("sub"), "show"])).region, "sub")
})
