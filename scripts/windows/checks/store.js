// `config set`, `get` and `unset`, alone and beside other processes.
import assert from "node:assert/strict"
import { closeSync, openSync, readdirSync } from "node:fs"
import { test } from "node:test"
import { folderWith } from "../folder.js"

for (const [file, before, after] of [
  ["c.yaml", "# mine\r\nport: 8\r\n", "# mine\r\nport: 8\r\nregion: us\r\n"],
  ["c.toml", "# mine\r\nport = 8\r\n", '# mine\r\nport = 8\r\nregion = "us"\r\n'],
  ["c.json", '{\r\n  "port": 8\r\n}\r\n', '{\r\n  "port": 8,\r\n  "region": "us"\r\n}\r\n']
]) {
  test(`sets, gets and unsets a key of ${file}, and keeps its CRLF`, async (t) => {
    const { at, output, read } = folderWith(t, { [file]: before })
    await output(["config", "set", "region", "us", "--file", at(file)])
    assert.equal(read(file), after)
    assert.equal(await output(["config", "get", "region", "--config", file]), "us\n")
    await output(["config", "unset", "region", "--file", file])
    assert.equal(read(file), before)
    assert.deepEqual(readdirSync(at()), [file])
  })
}

test("makes the user's file in %APPDATA%", async (t) => {
  const { output, read } = folderWith(t)
  await output(["config", "set", "region", "us"])
  assert.equal(read("roaming/app/config.yaml"), "region: us\n")
})

for (const spellings of [["c.yaml"], ["c.yaml", "C.YAML"]]) {
  test(`keeps the key of each of 12 writers at once, to ${spellings.join(" and ")}`, async (t) => {
    // A long file keeps each writer between its read and its write for long enough to meet another.
    const lines = Array.from({ length: 2000 }, (_, n) => `old${n}: ${n}`)
    const { at, run, read } = folderWith(t, { "c.yaml": `${lines.join("\n")}\n` })
    const keys = Array.from({ length: 12 }, (_, n) => `key${n}`)
    const runs = await Promise.all(
      keys.map((key, n) => run(["config", "set", key, "new", "--file", spellings[n % spellings.length]]))
    )
    const kept = new Set(read("c.yaml").split("\n"))
    assert.deepEqual(
      {
        failed: runs.filter(({ status }) => status !== 0),
        lost: [...lines, ...keys.map((key) => `${key}: new`)].filter((line) => !kept.has(line)),
        files: readdirSync(at())
      },
      { failed: [], lost: [], files: ["c.yaml"] }
    )
  })
}

const set = ["config", "set", "port", "9", "--file", "c.yaml"]

test("writes in place, or says that the file is in use, while another process has it open", async (t) => {
  const { at, run, read, output } = folderWith(t, { "c.yaml": "port: 8\n" })
  const held = openSync(at("c.yaml"), "r")
  const { status, stderr } = await run(set).finally(() => closeSync(held))
  if (status !== 0) assert.match(stderr, /c\.yaml.*in use/s)
  assert.equal(read("c.yaml"), status === 0 ? "port: 9\n" : "port: 8\n")
  assert.deepEqual(readdirSync(at()), ["c.yaml"])
  t.diagnostic(status === 0 ? "it wrote" : stderr.trim())
  await output(set)
  assert.equal(read("c.yaml"), "port: 9\n")
})

test("says that the file is in use, and leaves it, while another process shares it with nobody", async (t) => {
  const { at, run, read } = folderWith(t, { "c.yaml": "port: 8\n" })
  const exclusively = 0x1000_0000 // libuv's UV_FS_O_EXLOCK, which Node does not name
  const held = openSync(at("c.yaml"), exclusively)
  const { status, stderr } = await run(set).finally(() => closeSync(held))
  assert.notEqual(status, 0)
  assert.match(stderr, /c\.yaml.*in use/s)
  assert.equal(read("c.yaml"), "port: 8\n")
  assert.deepEqual(readdirSync(at()), ["c.yaml"])
})
