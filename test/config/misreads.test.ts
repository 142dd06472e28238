// What could pass for a value and is none, and what must not be shown.
import { Command, Config, Env, Flag } from "effect-halyard"
import { withConfigCommands, withFormat } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import { load, run } from "../run.js"
import { appWith, read } from "./app.js"

it.each([
  [".env", 'P="C:\\dir\\"\nAPP_REGION="hunter2"', "needs single quotes", "1:3"],
  [".env", 'P="C:\\dir\\" # why\nAPP_PORT=1\nQ="#fff"', "needs single quotes", "1:3"],
  [".env", "P='a\nAPP_REGION='hunter2'", "a quote is not closed on its line", "1:3"],
  ["c.yaml", "region: {hunter2}", "a name between braces; as text it needs quotes", "1:9"],
  ["c.yaml", "labels: {hunter2}", "a name between braces", "1:9"],
  ["c.yaml", "region:\n  hunter2:", "expected text or a number, found a map", "2:3"],
  ["c.json", '{"region": {"hunter2": null}}', "expected text or a number, found a map", "1:13"]
])("refuses %s: %j", async (name, text, message, position) => {
  const { exitCode, stderr } = await read(name, text)
  expect([exitCode, stderr.includes("hunter2")]).toEqual([78, false])
  expect(stderr).toMatch(new RegExp(`${message}.*\n  from /${name}:${position}\n`))
})

it.each([
  [".env", "APP_REGION=# fill in\nAPP_PORT=#", {}],
  [".env", 'APP_REGION="a\\nb \\"c\\"\nd=="', { region: 'a\nb "c"\nd==' }],
  [".env", 'APP_REGION="C:\\Users\\me"', { region: "C:\\Users\\me" }],
  ["c.yaml", "deploy:\n  replicas:\n  other:\nlabels:\n  a:", { labels: {} }],
  ["c.json", '{"//": "a", "//": "b", "labels": {"//": "c", "x": "1", "//": "d"}}', { labels: { x: "1" } }],
  ["c.json", '{"//": "a", "port": 1}', { port: 1 }]
])("reads %s: %j", async (name, text, values) => {
  const result = await read(name, text, { unknownKeys: "error" })
  expect([result.stderr, result.values]).toEqual(["", values])
})

it.each([
  ['"C:\\tools\\new"', "C:\tools\new", "write a Windows path in single quotes"],
  ['"bin\\x64\\release"', "bin\\x64\release", "write a Windows path in single quotes"],
  ["#fff", "#fff", "put it in quotes"]
])("warns about %s in a dotenv file, where it is read", async (written, region, warning) => {
  const result = await read(".env", `OTHER=${written}\nAPP_REGION=${written}`)
  expect([result.values, result.stderr]).toEqual([
    { region },
    expect.stringMatching(`^warning: .*${warning}\n  from /.env:2:12\n$`)
  ])
})

it("passes over a folder with the name of an optional file", async () => {
  const world = { files: { ".env/pyvenv.cfg": "" } }
  for (const source of [Config.file(".env", { optional: true }), Config.flag("config", { default: ".env" })])
    expect(await run(appWith(source), "", world)).toMatchObject({ exitCode: 0, stderr: "" })
  expect((await run(appWith(Config.file(".env")), "", world)).stderr).toContain("it is a directory")
  expect((await run(appWith(Config.flag("config", { optional: true })), "--config .env", world)).exitCode).toBe(78)
})

describe("a backslash before a comma", () => {
  const inputs = {
    paths: Flag.path("paths").pipe(Flag.repeated({ separator: "," })),
    tags: Flag.string("tags").pipe(Flag.repeated())
  }
  const steps = [Command.withEnv(Env.prefix()), Command.withConfig(Config.file(".env", { optional: true }))]
  const on = async (platform, world, line = "") =>
    (await load(inputs, line, { platform, cwd: platform ? "C:\\w" : "/w", ...world }, ...steps)).input

  it("ends a folder on Windows", async () => {
    const both = { paths: ["C:\\a", "D:\\b"], tags: ["C:\\a\\", "D:\\b"] }
    expect(await on("windows", { env: { APP_PATHS: "C:\\a\\,D:\\b", APP_TAGS: "C:\\a\\,D:\\b" } })).toEqual(both)
    expect(await on("windows", { files: { ".env": "APP_PATHS=C:\\a\\,D:\\b\nAPP_TAGS=C:\\a\\,D:\\b" } })).toEqual(both)
    expect((await on("windows", {}, "--paths src\\,lib\\")).paths).toEqual(["C:\\w\\src", "C:\\w\\lib"])
  })

  it("keeps the comma in what `config set` wrote, and on other systems", async () => {
    const files = { ".env": "APP_PATHS='C:\\a\\,b'\nAPP_TAGS='a\\,D:\\b'" }
    expect(await on("windows", { files })).toEqual({ paths: ["C:\\a,b"], tags: ["a,D:\\b"] })
    expect((await on(undefined, { env: { APP_TAGS: "C:\\a\\,D:\\b" } })).tags).toEqual(["C:\\a,D:\\b"])
  })
})

describe("a password in a URL", () => {
  const url = "postgres://me:hunter2@db/x"
  const app = Command.make("app", { db: Flag.string("db").pipe(Flag.withDefault(url)) }).pipe(
    Command.withEnv(Env.prefix()),
    Command.withConfig(Config.flag("config"), Config.file("c.yaml")),
    withConfigCommands(),
    withFormat()
  )
  const world = { env: { APP_DB: url }, files: { "c.yaml": `db: ${url}\nmirror: { all: ["${url}"] }` } }

  it.each(["explain", "list", "get mirror", "schema"].flatMap((line) => [line, `${line} --format json`]))(
    "is masked by config %s",
    async (line) => {
      const { stdout } = await run(app, `config ${line}`, world)
      expect([stdout.includes("postgres://me:<redacted>@db/x"), stdout.includes("hunter2")]).toEqual([true, false])
    }
  )

  it("needs --reveal, and is in no error", async () => {
    for (const line of [
      "config get db",
      `config explain --config ${url}`,
      `config get ${url}`,
      `config set db.${url} x`
    ]) {
      const { stdout, stderr, exitCode } = await run(app, line, world)
      expect([exitCode > 0, (stdout + stderr).includes("hunter2")], line).toEqual([true, false])
    }
    expect((await run(app, "config get db --reveal", world)).stdout).toBe(`${url}\n`)
  })
})
