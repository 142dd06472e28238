import { Cli, Command, Config, Flag } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { FileSystem } from "../major.js"
import { run } from "../run.js"
import { app, appWith } from "./app.js"

const values = async (world, line = "") => JSON.parse((await run(app, line, world)).stdout)

it.each([
  [{ HOME: "/h" }, "/h/.config/app/config.yaml", "region: x"],
  [{ HOME: "/h", XDG_CONFIG_HOME: "/xdg" }, "/xdg/app/config.yml", "region: x"],
  [{ HOME: "/h", XDG_CONFIG_HOME: "relative" }, "/h/.config/app/config.json", '{"region": "x"}'],
  [{ AppData: "C:\\Users\\me\\Roaming" }, "C:\\Users\\me\\Roaming\\app\\config.toml", 'region = "x"', "windows"]
])("finds the user's file with %j", async (env, path, text, platform) => {
  expect(await values({ env, platform, files: { [path]: text } })).toEqual({ region: "x" })
})

it("merges the named, the nearest project and the user file key by key", async () => {
  const files = {
    "/named.conf": "region named",
    "/a/b/.app.toml": 'region = "project"\nport = 1',
    "/a/.app.yaml": "mode: fast",
    "/h/.config/app/config.yaml": "region: user\nport: 2\ndebug: true"
  }
  expect(await values({ env: { HOME: "/h" }, cwd: "/a/b/c", files }, "--config /named.conf")).toEqual({
    region: "named",
    port: 1,
    debug: true
  })
})

it("needs no home and no file", async () => {
  expect(await values({})).toEqual({})
  expect(await values({ env: { HOME: "/file" }, files: { "/file": "" } })).toEqual({})
  expect(await run(app, "config set a b")).toMatchObject({
    exitCode: 78,
    stderr: expect.stringContaining("set HOME or XDG_CONFIG_HOME")
  })
})

it.each([
  ["", { ".app.yaml": "", ".app.json": "" }, "found more than one config file: /.app.yaml and /.app.json"],
  ["--config x.yaml", {}, "cannot read the config file /x.yaml: it does not exist"],
  ["", { ".app.yaml/": "" }, "cannot read the config file /.app.yaml: it is a directory"],
  ["--config=", {}, "the path of the config file is empty"]
])("refuses %j with %j", async (line, files, message) => {
  expect(await run(app, line, { files })).toMatchObject({ exitCode: 78, stderr: expect.stringContaining(message) })
})

it("lets a named file be optional, and a flag have a default", async () => {
  expect((await run(appWith(Config.file("x.yaml", { optional: true })))).exitCode).toBe(0)
  const withDefault = appWith(Config.flag("config", { default: "~/x.yaml", alias: "c" }))
  expect((await run(withDefault)).exitCode).toBe(0)
  expect((await run(withDefault, "", { env: { HOME: "/h" }, files: { "/h/x.yaml": "port: 1" } })).stdout).toBe(
    '{"port":1}'
  )
  expect((await run(withDefault, "-c y.yaml")).exitCode).toBe(78)
})

it("says that a file is unreadable", async () => {
  const { stderr } = await Effect.flatMap(FileSystem, (fs) => fs.chmod("/.app.yaml", 0)).pipe(
    Effect.andThen(Cli.main(app, [])),
    Effect.andThen(Testing.captured),
    Effect.provide(Testing.layer({ files: { ".app.yaml": "" } })),
    Effect.runPromise
  )
  expect(stderr).toBe("error: cannot read the config file /.app.yaml: permission denied\n")
})

describe("stopAt", () => {
  const files = {
    "/a/.app.yaml": "port: 1",
    "/a/repo/.git/": "",
    "/a/repo/.app.yaml": "debug: true",
    "/a/other/.git": ""
  }
  const stopping = appWith(Config.project({ stopAt: ".git", inherit: true }))

  it.each([
    ["/a/repo/src", { debug: true }],
    ["/a/other", {}],
    ["/a/free", { port: 1 }]
  ])("ends the search from %s in the first folder that holds the name", async (cwd, expected) => {
    expect(JSON.parse((await run(stopping, "", { cwd, files })).stdout)).toEqual(expected)
  })
})

it.each([
  ["--config ~/x.yaml", app],
  ["config set a b --file ~/x.yaml", app],
  ["", appWith(Config.file("~/x.yaml"))],
  ["--out ~/x", Command.make("app", { out: Flag.path("out") }).pipe(Command.withHandler(() => Effect.void))]
])("refuses a ~ where there is no home: '%s'", async (line, command) => {
  expect(await run(command, line)).toMatchObject({
    files: {},
    stderr: expect.stringContaining("there is none; set HOME")
  })
})

it("warns of a system file that cannot be read, and goes on", async () => {
  const { output } = await Effect.flatMap(FileSystem, (fs) => fs.chmod("/etc/xdg/app/config.yaml", 0)).pipe(
    Effect.andThen(Cli.run(appWith(Config.system()), [])),
    Effect.andThen(Testing.captured),
    Effect.provide(
      Testing.layer({ files: { "/etc/xdg/app/config.yaml": "port: 1", "/etc/app/config.yaml": "port: 2" } })
    ),
    Effect.runPromise
  )
  expect(output).toBe(
    'warning: cannot read the config file /etc/xdg/app/config.yaml: permission denied; going on without it\n{"port":2}'
  )
})
