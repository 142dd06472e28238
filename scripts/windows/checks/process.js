// Exit codes, the standard streams, line prompts and finalizers.
import assert from "node:assert/strict"
import { closeSync, openSync } from "node:fs"
import { test } from "node:test"
import { folderWith } from "../folder.js"

test("exits with the handler's status", async (t) => {
  assert.deepEqual(await folderWith(t).run(["exit", "42"]), { status: 42, stdout: "", stderr: "" })
})

test("runs from node_modules too, where it loads a parser and starts a child", async (t) => {
  const { output, json } = folderWith(t, { ".app.yaml": "port: 8" })
  const app = process.env.HALYARD_INSTALLED
  assert.equal((await json(["show"], { app })).port, 8)
  assert.equal(await output(["run", process.execPath, "-p", "6 * 7"], { app }), "42\n")
})

test("exits with 2 on a wrong command line, and says so on stderr", async (t) => {
  const { status, stdout, stderr } = await folderWith(t).run(["show", "--regoin", "us"])
  assert.deepEqual({ status, stdout }, { status: 2, stdout: "" })
  assert.match(stderr, /did you mean --region/)
})

test("copies a long stdin to stdout, with its line ends and its UTF-8", async (t) => {
  const stdin = "Zürich\r\n東京\n\x1a".repeat(20_000)
  assert((await folderWith(t).output(["cat"], { stdin })) === stdin)
})

test("writes every line before it exits", async (t) => {
  const lines = Array.from({ length: 50_000 }, (_, n) => `${n}\n`).join("")
  assert((await folderWith(t).output(["count", "50000"])) === lines)
})

test("takes answers from a pipe, in lines that end in CRLF", async (t) => {
  assert.deepEqual(await folderWith(t).json(["ask"], { stdin: "Zoë\r\ny\r\n" }), ["Zoë", true])
})

test("takes answers from a file", async (t) => {
  const { at, json } = folderWith(t, { "answers.txt": "Ada\r\nn" })
  const stdin = openSync(at("answers.txt"))
  assert.deepEqual(await json(["ask"], { stdin }).finally(() => closeSync(stdin)), ["Ada", false])
})

test("fails when the answers run out", async (t) => {
  const { status, stdout, stderr } = await folderWith(t).run(["ask"], { stdin: "Ada\r\n" })
  assert.deepEqual({ status, stdout }, { status: 2, stdout: "" })
  assert.match(stderr, /error: .*Sure\?/)
})

test("leaves what follows the answers to a child", async (t) => {
  const cat = [process.execPath, "-e", "process.stdin.pipe(process.stdout)"]
  assert.equal(await folderWith(t).output(["ask-then", ...cat], { stdin: "Ada\r\ny\r\nthe rest" }), "the rest")
})

for (const [command, event] of [
  ["fail", "a failure"],
  ["throw", "a stray exception"],
  ["reject", "a stray rejection"]
]) {
  test(`runs finalizers on ${event}`, async (t) => {
    const { status, stdout, stderr } = await folderWith(t).run([command])
    assert.deepEqual({ status, stdout }, { status: command === "fail" ? 1 : 70, stdout: "finalized\n" })
    assert.match(stderr, /boom/)
  })
}
