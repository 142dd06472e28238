// Paths from the file's folder, several project files, system files, and values from stdin.
import { Command, Config, Flag, Value } from "effect-halyard"
import { withConfigCommands } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Option from "#seam/Option"
import { handle, load, run } from "../run.js"
import { app, appWith } from "./app.js"

describe("paths from the file", () => {
  const inputs = { out: Flag.path("out"), name: Flag.string("name"), more: Flag.path("more").pipe(Flag.repeated()) }
  const files = { "/repo/.app.yaml": 'out: ./dist\nname: ./dist\nmore: [../x, ~/y, /z, "-"]', "/repo/a/b/": "" }
  const world = { cwd: "/repo/a/b", env: { HOME: "/h" }, files }
  const project = Command.withConfig(Config.project({ paths: "file" }))

  it("start at its folder, and by default at the cwd", async () => {
    expect((await load(inputs, "", world, project)).input).toEqual({
      out: "/repo/dist",
      name: "./dist",
      more: ["/x", "/h/y", "/z", "-"]
    })
    expect((await load(inputs, "--out o", world, project)).input.out).toBe("/repo/a/b/o")
    expect((await load(inputs, "", world, Command.withConfig(Config.project()))).input.out).toBe("/repo/a/b/dist")
    expect((await handle(Config.get("out", Value.path), world, project)).value).toEqual(Option.some("/repo/dist"))
  })

  it("include a secret's file", async () => {
    const env = Command.withConfig(Config.file("/repo/.env", { paths: "file" }))
    const secret = { cwd: "/", files: { "/repo/.env": "TOKEN_FILE=t", "/repo/t": "s" } }
    expect(await load({ token: Flag.redacted("token") }, "", secret, env)).toMatchObject({ exitCode: 0 })
  })

  it.each([
    ["/repo/a/b", "dist", "./a/b/dist"],
    ["/repo/a/b", "../../../x", "../x"],
    ["/repo/a/b", "../..", "."],
    ["/repo/a/b", "~/x", "~/x"],
    ["/repo/a/b", "/repo/x", "/repo/x"],
    ["/repo", "dist", "dist"],
    ["/other", "dist", "/other/dist"],
    ["C:\\repo\\a", "dist", "./a/dist"],
    ["D:\\other", "dist", "D:\\other\\dist"]
  ])("are stored to mean what was typed: in %s, %s", async (cwd, typed, stored) => {
    const [platform, file] = cwd.includes(":") ? ["windows", "C:\\repo\\.app.json"] : [undefined, "/repo/.app.json"]
    const tool = Command.make("app", inputs).pipe(project, withConfigCommands())
    const result = await run(tool, ["config", "set", "out", typed, "--file", file], {
      cwd,
      platform,
      env: { HOME: "/h" },
      files: { [file]: "{}" }
    })
    expect(JSON.parse(result.files[file])).toEqual({ out: stored })
  })
})

it("merges project files upwards, and writes the nearest", async () => {
  const tool = appWith(Config.project({ inherit: true }))
  const files = {
    "/.app.json": '{"port": 1, "mode": "fast"}',
    "/a/.app.toml": 'port = 2\nregion = "a"',
    "/a/b/c/.app.yaml": "region: c"
  }
  const world = { cwd: "/a/b/c/d", files }
  expect(JSON.parse((await run(tool, "", world)).stdout)).toEqual({ region: "c", port: 2, mode: "fast" })
  expect((await run(tool, "config path", world)).stdout).toBe("/a/b/c/.app.yaml\n")
  expect((await run(tool, "", { ...world, files: { ...files, "/.app.json": "{" } })).exitCode).toBe(78)
})

it.each([
  [{}, "/etc/xdg/app/config.yaml", "/etc/app/config.json"],
  [{ XDG_CONFIG_DIRS: "relative:/one:/two" }, "/one/app/config.yaml", "/two/app/config.json"],
  [{ XDG_CONFIG_DIRS: "/one" }, "/one/app/config.yaml", "/etc/app/config.json"],
  [
    { XDG_CONFIG_DIRS: "C:\\x;C:\\y", PROGRAMDATA: "D:\\Data" },
    "C:\\y\\app\\config.yaml",
    "D:\\Data\\app\\config.json",
    "windows"
  ]
])("merges the system's files with %j", async (env, higher, lower, platform) => {
  const files = { [higher]: "region: high", [lower]: '{"region": "low", "port": 1}' }
  expect((await run(appWith(Config.system()), "", { env, files, platform })).stdout).toBe('{"region":"high","port":1}')
})

describe("config set without a value", () => {
  const set = (key, world) => run(app, `config set ${key} --file c.json`, world)

  it.each([
    ["token", "hunter2\r\n", "hunter2"],
    ["region", "a\nb\n", "a\nb"],
    ["tags", "a\nb\n", ["a", "b"]]
  ])("reads %s from stdin", async (key, stdin, value) => {
    expect(JSON.parse((await set(key, { stdin })).files["/c.json"])).toEqual({ [key]: value })
  })

  it.each([
    ["", "missing argument <value>"],
    [Buffer.from("é", "latin1"), "not UTF-8"]
  ])("refuses %j", async (stdin, message) => {
    const { exitCode, stderr, files } = await set("token", { stdin })
    expect([exitCode, stderr, files]).toEqual([2, expect.stringContaining(message), {}])
  })

  it.each([
    ["token", false],
    ["unknown", false],
    ["region", true]
  ])("asks for %s at a terminal", async (key, echoes) => {
    const { stdout, stderr, files } = await set(key, { terminal: { keys: "hunter2\r" } })
    expect([JSON.parse(files["/c.json"]), (stdout + stderr).includes("hunter2")]).toEqual([
      { [key]: "hunter2" },
      echoes
    ])
  })
})
