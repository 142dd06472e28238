import * as fs from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { bash, compile, scratch, start, until } from "../process.js"
import { utf16 } from "./app.js"

const probe = await compile("test/fixtures/probe.ts")
const set = (file, key, value) => start(probe, ["config", "set", key, value, "--file", file])
const modeOf = (path) => fs.statSync(path).mode & 0o777

it("keeps all of 20 keys that 20 processes set at once", async () => {
  const folder = scratch()
  const keys = Array.from({ length: 20 }, (_, n) => `key${n}`)
  const results = await Promise.all(keys.map((key) => set(join(folder, "c.yaml"), key, "x").ended))
  expect(results.map(({ code }) => code)).toEqual(keys.map(() => 0))
  expect(fs.readFileSync(join(folder, "c.yaml"), "utf8").trim().split("\n").sort()).toEqual(
    keys.map((key) => `${key}: x`).sort()
  )
  expect(fs.readdirSync(folder)).toEqual(["c.yaml"])
})

it("leaves a whole file when killed under the lock, and the next run gets past what is left", async () => {
  const folder = scratch()
  const file = join(folder, "c.yaml")
  const old = Array.from({ length: 10_000 }, (_, n) => `free${n}: ${n}\n`).join("")
  fs.writeFileSync(file, old)
  const victim = set(file, "a", "x")
  await until(() => fs.readdirSync(folder).length > 1, "the lock")
  victim.child.kill("SIGKILL")
  await victim.ended
  const left = fs.readFileSync(file, "utf8")
  expect([old, `${old}a: x\n`]).toContain(left)
  expect((await set(file, "b", "x").ended).code).toBe(0)
  expect([fs.readdirSync(folder), fs.readFileSync(file, "utf8")]).toEqual([["c.yaml"], `${left}b: x\n`])
})

it("loses nothing when a stalled writer's lock is taken from it", async () => {
  const folder = scratch()
  const file = join(folder, "c.yaml")
  fs.writeFileSync(file, Array.from({ length: 10_000 }, (_, n) => `free${n}: ${n}\n`).join(""))
  const slow = set(file, "slow", "x")
  await until(() => fs.readdirSync(folder).length > 1, "the lock")
  await new Promise((resolve) => setTimeout(resolve, 60))
  slow.child.kill("SIGSTOP")
  const quick = await set(file, "quick", "x").ended
  slow.child.kill("SIGCONT")
  expect([quick.code, (await slow.ended).code]).toEqual([0, 0])
  expect(fs.readFileSync(file, "utf8").trim().split("\n").slice(-2).sort()).toEqual(["quick: x", "slow: x"])
})

it("makes a new file private, and keeps a link, a mode and an encoding", async () => {
  const folder = scratch()
  await start(probe, ["config", "set", "region", "us"], { env: { HOME: folder } }).ended
  expect(modeOf(join(folder, ".config/probe/config.yaml"))).toBe(0o600)

  fs.writeFileSync(join(folder, "real"), utf16("\ufeff# é\r\nport: 1\r\n"), { mode: 0o640 })
  fs.symlinkSync("real", join(folder, "link.yaml"))
  await set(join(folder, "link.yaml"), "region", "東京").ended
  expect(fs.readlinkSync(join(folder, "link.yaml"))).toBe("real")
  expect(modeOf(join(folder, "real"))).toBe(0o640)
  expect(fs.readFileSync(join(folder, "real"))).toEqual(utf16("\ufeff# é\r\nport: 1\r\nregion: 東京\r\n"))
})

it("keeps the old file when there is no room for the new one", () => {
  const cwd = scratch()
  fs.writeFileSync(join(cwd, "c.yaml"), "port: 1\n")
  const { status, stderr } = bash(
    `ulimit -f 1; '${process.execPath}' '${probe}' config set region ${"x".repeat(5000)} --file c.yaml`,
    { cwd }
  )
  expect([status, stderr]).toEqual([78, `error: cannot set "region" in ${cwd}/c.yaml: the file would be too large\n`])
  expect([fs.readdirSync(cwd), fs.readFileSync(join(cwd, "c.yaml"), "utf8")]).toEqual([["c.yaml"], "port: 1\n"])
})
