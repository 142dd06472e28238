import Ajv from "ajv"
import { Command, Config, Env, Flag, Value } from "effect-halyard"
import { withConfigCommands } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { handle, load, run } from "../run.js"
import { app, appWith, retries } from "./app.js"

const user = "/h/.config/app/config.yaml"
const world = {
  env: { HOME: "/h", APP_REGION: "env" },
  cwd: "/h/p",
  files: {
    [user]: "region: user\nport: 1\ntags: [a, b]\ntoken: hunter2\ntokn: hunter2\ndeploy:\n  replicas: 2\n",
    "/h/p/.app.toml": 'port = "many"\n[deploy]\nregion = "project"\n'
  }
}

describe("Config.get", () => {
  const settings = [Command.withEnv(Env.prefix()), Command.withConfig(Config.file("c.yaml"), retries)]
  const files = { "c.yaml": "ui: { pageSize: 010, theme: dark }\nhosts: [a, b]\nname: file" }

  it("reads any key by a value type, with the usual precedence", async () => {
    const reads = Effect.all([
      Config.get("ui.page-size", Value.integer),
      Config.get("ui.theme"),
      Config.get("none"),
      Config.getAll("hosts"),
      Config.get(retries)
    ])
    expect((await handle(reads, { files, env: { APP_UI_THEME: "light" } }, ...settings)).value).toEqual([
      Option.some(10),
      Option.some("light"),
      Option.none(),
      ["a", "b"],
      3
    ])
  })

  it("reads a flag's key from the command line first, and from its default last", async () => {
    let seen
    const peek = Command.withHandler(() =>
      Effect.map(Effect.all([Config.get("name"), Config.get("n", Value.float)]), (both) => (seen = both))
    )
    await load(
      { name: Flag.string("name"), n: Flag.integer("n").pipe(Flag.withDefault(4)) },
      "--name typed",
      { files },
      ...settings,
      peek
    )
    expect(seen).toEqual([Option.some("typed"), Option.some(4)])
  })

  it("keeps free keys apart that only look alike", async () => {
    const reads = Effect.forEach(["v.11.0", "v.1.10", "co", "CO"], (key) =>
      Effect.map(Config.get(key), Option.getOrNull)
    )
    expect((await handle(reads, { files: { "c.yaml": 'v: { "1.10": a }\nco: b\nCO: c' } }, ...settings)).value).toEqual(
      [null, "a", "b", "c"]
    )
  })

  it("fails with the origin of a bad value", async () => {
    expect(await handle(Config.get(retries), { files, env: { APP_HTTP_RETRIES: "12" } }, ...settings)).toMatchObject({
      exitCode: 78,
      stderr: 'error: invalid value "12" for http.retries: expected at most 9\n  from APP_HTTP_RETRIES\n'
    })
  })

  it("sees what the handler has just set", async () => {
    const steps = Effect.all([
      Config.get(retries),
      Config.set("http.retries", "5"),
      Config.get(retries),
      Config.reset(),
      Config.get("name")
    ])
    expect((await handle(steps, { files }, ...settings)).value).toEqual([3, undefined, 5, undefined, Option.none()])
  })
})

describe("the config commands", () => {
  it("lists the user's file with secrets masked", async () => {
    expect((await run(app, "config list", world)).stdout).toBe(
      "region = user\nport = 1\ntags = [a, b]\ntoken = <redacted>\ntokn = <redacted>\ndeploy.replicas = 2\n"
    )
    expect(JSON.parse((await run(app, "config list --project --format json", world)).stdout)).toEqual({
      port: "many",
      "deploy.region": "project"
    })
  })

  it.each([
    ["region", 0, "user\n"],
    ["r", 0, "user\n"],
    ["tags", 0, "a\nb\n"],
    ["deploy", 0, "deploy.replicas = 2\n"],
    ["mode", 1, ""],
    ["token", 2, ""],
    ["token --reveal", 0, "hunter2\n"]
  ])("gets %s", async (words, exitCode, stdout) => {
    expect(await run(app, `config get ${words}`, world)).toMatchObject({ exitCode, stdout })
  })

  it.each([
    ["", user],
    ["--project", "/h/p/.app.toml"],
    ["--file x.json", "/h/p/x.json"],
    ["--config y.json", "/h/p/y.json"]
  ])("works on the file that %j chooses", async (option, path) => {
    expect((await run(app, `config path ${option}`, world)).stdout).toBe(`${path}\n`)
    const { files } = await run(app, `config set mode safe ${option}`, world)
    expect(Object.keys(files).filter((name) => files[name].includes("safe"))).toEqual([path])
  })

  it("explains each setting", async () => {
    const { stdout, stderr } = await run(app, "--debug config explain deploy", world)
    expect(stdout).toMatchInlineSnapshot(`
      "Settings of app deploy

      SETTING       VALUE       FROM
      region        env         APP_REGION
                    ├ project   ./.app.toml:3                overridden
                    └ user      ~/.config/app/config.yaml:1  overridden
      listen-addr   not set
      port          many        ./.app.toml:1                invalid: expected an integer
                    └ 1         ~/.config/app/config.yaml:2  overridden
      big           not set
      debug         true        --debug
      mode          not set
      tags          [a, b]      ~/.config/app/config.yaml:3
      labels        not set
      token         <redacted>  ~/.config/app/config.yaml:4
      http.retries  3           default
      replicas      2           ~/.config/app/config.yaml:7

      Files, highest first:
        ./.app.toml
        ~/.config/app/config.yaml
      "
    `)
    expect(stderr).toContain("did you mean token?")
    const { settings } = JSON.parse((await run(app, "config explain --format json", world)).stdout)
    expect(settings[0]).toMatchObject({
      key: "region",
      value: "env",
      origin: "APP_REGION",
      overridden: [{ value: "user", origin: `${user}:1:9` }]
    })
    expect(JSON.stringify(settings)).not.toContain("hunter2")
  })

  it("never takes the author's --file for its own", async () => {
    const todo = Command.make("app", { file: Flag.string("file") }).pipe(
      Command.withConfig(Config.user()),
      withConfigCommands()
    )
    const files = { "/todo.txt": "milk" }
    expect(await run(todo, "--file todo.txt config reset", { env: { HOME: "/h" }, files })).toMatchObject({
      exitCode: 0,
      files
    })
  })

  it("masks the secret of a subcommand that names the same file itself", async () => {
    const card = Command.make("card", { pin: Flag.redacted("pin") }).pipe(Command.withConfig(Config.user()))
    const bank = Command.make("app").pipe(
      Command.withSubcommands([card]),
      Command.withConfig(Config.user()),
      withConfigCommands()
    )
    expect((await run(bank, "config list", { env: { HOME: "/h" }, files: { [user]: "pin: 1234" } })).stdout).toBe(
      "pin = <redacted>\n"
    )
  })

  it("runs when the root cannot", async () => {
    const strict = Command.make("app", { token: Flag.redacted("token") }).pipe(
      Command.withPreRun(() => Effect.die("a hook ran")),
      Command.withEnv(Env.prefix()),
      Command.withConfig(Config.user()),
      withConfigCommands()
    )
    const env = { HOME: "/h", APP_FILE: "/elsewhere.yaml", APP_CONFIG_SET_FILE: "/elsewhere.yaml" }
    expect((await run(strict, "config set token t", { env })).files).toEqual({ [user]: "token: t\n" })
    expect((await run(strict, "config explain", { env })).stdout).toContain("token    not set  required: set APP_TOKEN")
    for (const line of ["--help", "config path", "config reset", "config schema"]) {
      expect(await run(strict, line, { env, files: { [user]: "[" } })).toMatchObject({ exitCode: 0, stderr: "" })
    }
    expect((await run(strict, "config explain", { env, files: { [user]: "[" } })).exitCode).toBe(78)
  })
})

describe("the schema", () => {
  const validator = async (command) =>
    new Ajv({ allowUnionTypes: true }).compile(JSON.parse((await run(command, "config schema")).stdout))

  it("accepts good files", async () => {
    const accepts = await validator(app)
    const files = [
      {},
      {
        region: "a",
        r: null,
        port: 80,
        big: "9223372036854775807",
        debug: "yes",
        mode: "fast",
        tags: ["a"],
        labels: { a: 1 },
        free: [1]
      },
      { deploy: { replicas: 2, region: 2.2, http: { retries: 1 } }, "http.retries": 2, tags: "one" }
    ]
    expect(files.map((file) => accepts(file))).toEqual([true, true, true])
    expect(accepts.schema.properties.http.anyOf[0].properties.retries).toMatchObject({
      description: "How often to try",
      default: 3
    })
  })

  it.each([
    { port: 1.5 },
    { port: "x" },
    { mode: "slow" },
    { debug: "maybe" },
    { region: {} },
    { tags: [{}] },
    { labels: "a" },
    { deploy: { replicas: true } },
    { http: { retries: "x" } },
    [1]
  ])("rejects %j", async (file) => expect((await validator(app))(file)).toBe(false))

  it("rejects unknown keys where the program does", async () => {
    const accepts = await validator(appWith(Config.user({ unknownKeys: "error" })))
    expect([accepts({ $schema: "s.json", port: 1 }), accepts({ free: 1 }), accepts({ deploy: { free: 1 } })]).toEqual([
      true,
      false,
      false
    ])
  })
})
