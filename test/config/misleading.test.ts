// Writes that would lose a setting, change nothing, or leave a file that the next run refuses.
import { Config } from "effect-halyard"
import { describe, expect, it } from "vitest"
import { run } from "../run.js"
import { appWith, editFree } from "./app.js"

const app = appWith(Config.profile("profile"), Config.flag("config"), Config.project(), Config.user())
const user = "/h/.config/app/config.yaml"
const config = (line, files, { env, ...world } = {}) =>
  run(app, `config ${line}`, { files, env: { HOME: "/h", ...env }, cwd: "/p", ...world })

describe("unset", () => {
  it.each([
    ["c.json", '{ "editor": "vim", "editor.tabSize": 2 }', "editor", '{ "editor.tabSize": 2 }'],
    ["c.yaml", "editor:\neditor.tabSize: 2\n", "editor", "editor.tabSize: 2\n"],
    ["c.toml", 'editor = "vim"\n"editor.tabSize" = 2\n', "editor", '"editor.tabSize" = 2\n'],
    ["c.conf", "editor vim\neditor.tabSize 2\n", "editor", "editor.tabSize 2\n"],
    ["c.env", "editor=vim\neditor.tabSize=2\n", "editor", "editor.tabSize=2\n"],
    [
      "setup.cfg",
      "[options]\nzip = no\npackages = find:\n[options.packages.find]\nwhere = src\n",
      "options.packages",
      "[options]\nzip = no\n[options.packages.find]\nwhere = src\n"
    ],
    ["c.conf", "editor.font a\neditor.tabSize 2\nother 1\n", "editor", "other 1\n"]
  ])("takes only a key's own value, where it has one: %s", async (name, before, key, text) => {
    expect(await editFree(name, before, `unset ${key}`)).toMatchObject({ stderr: "", text })
  })

  it.each(["unset a.b.c", "unset a.b", "set a.b.c.z 1"])("refuses a section that stands for two: %s", async (line) => {
    const text = '[a.b.c]\nx = 1\n[a."b.c"]\ny = 2\n'
    expect(await editFree("c.toml", text, line)).toMatchObject({
      text,
      stderr: expect.stringContaining("two different keys")
    })
  })
})

describe("a write that has no effect", () => {
  const profiled = { [user]: "token: a\nprofiles:\n  prod:\n    token: sk_old\n" }

  it("is made, and says that a global flag does not read it", async () => {
    const { files, stderr } = await config("set format json", {})
    expect([files[user], stderr]).toEqual([
      "format: json\n",
      'warning: --format reads no config file, so "format" does not set it\n'
    ])
  })

  it("is made, and says which profile wins and what to type", async () => {
    const { files, stderr } = await config("set token sk_new", profiled, { env: { APP_PROFILE: "prod" } })
    expect([files[user], stderr]).toEqual([
      profiled[user].replace("token: a", "token: sk_new"),
      `warning: the change to "token" has no effect now: the profile "prod" wins\n  from ${user}:4:12\n` +
        "  to change it there, type: app config set token <value> --profile prod\n"
    ])
  })

  it.each([
    [
      "set region x",
      {},
      { APP_REGION: "us" },
      "the variable APP_REGION wins\n  for the file to count, type: unset APP_REGION"
    ],
    ["set deploy.replicas 1", {}, { APP_DEPLOY_REPLICAS: "2" }, "the variable APP_DEPLOY_REPLICAS wins"],
    ["set free.key x", {}, { APP_FREE_KEY: "y" }, "the variable APP_FREE_KEY wins"],
    ["set region x", { "/p/.app.yaml": "region: us" }, {}, "type: app config set region <value> --project"],
    [
      "unset region",
      { "/p/.app.yaml": "region: us", [user]: "region: a" },
      {},
      "type: app config unset region --project"
    ],
    [
      "set region x --project",
      { "/my c.json": '{"region": "us"}' },
      { APP_CONFIG: "/my c.json" },
      "--file '/my c.json'"
    ]
  ])("says what wins: %s in %j and %j", async (line, files, env, text) => {
    expect(await config(line, files, { env })).toMatchObject({ exitCode: 0, stderr: expect.stringContaining(text) })
  })

  it.each([
    ["set token b", {}],
    ["set token b --profile prod", {}],
    ["set token b --project", { APP_PROFILE: "prod" }],
    ["set region b", { APP_PROFILE: "prod" }],
    ["set token b --file /unread.yaml", { APP_TOKEN: "c" }]
  ])("is none, and says nothing: %s in %j", async (line, env) => {
    expect(await config(line, profiled, { env })).toMatchObject({ exitCode: 0, stderr: "" })
  })
})

describe("a write that the next run would refuse", () => {
  const list = "servers:\n  - host: a\n"

  it.each(["--profile prod", "--project"])("is refused where it would put a map over a list: %s", async (where) => {
    expect(await config(`set servers.0.host b ${where}`, { [user]: list })).toEqual(
      expect.objectContaining({
        exitCode: 78,
        files: { [user]: list },
        stderr: expect.stringContaining('"servers" is a list elsewhere')
      })
    )
  })

  it("is none where the profile has a list of its own", async () => {
    const text = `${list}profiles:\n  prod:\n    servers:\n      - host: p\n`
    expect((await config("set servers.0.host b --profile prod", { [user]: text })).files[user]).toBe(
      text.replace("host: p", "host: b")
    )
  })

  it.each([
    [`# ${"x".repeat(8 * 1024 * 1024 - 10)}\n`, "a long value", "larger than 8 MiB"],
    ["", "a\0b", "zero byte"]
  ])("is refused for its bytes: %#", async (text, value, reason) => {
    const result = await editFree("c.conf", text, ["set", "key", value])
    expect([result.text === text, result.stderr]).toEqual([true, expect.stringContaining(reason)])
  })
})

it.each([
  ["token", "token: sk_1\n"],
  ["TOKEN", "token: sk_1\n"],
  ["smtp_pass", "smtp_pass: sk_1\n"],
  ["region", 'region: "-"\n'],
  ["delimiter", 'delimiter: "-"\n']
])("reads stdin for a lone - only where %s is a secret", async (key, text) => {
  expect((await config(`set ${key} -`, {}, { stdin: "sk_1\n" })).files[user]).toBe(text)
})

describe("config list", () => {
  it.each([
    "_auth: sk_1",
    "'//r.example/:_auth': sk_1",
    "pass: sk_1",
    "db: { pwd: sk_1 }",
    "passphrase: sk_1",
    "smtp_pass: sk_1",
    "dbPass: sk_1",
    "header: 'Authorization: Bearer sk_1'",
    "headers: ['X-Api-Key: sk_1', 'Cookie: a=sk_1']",
    "curl: curl -H Authorization:sk_1",
    "login: Bearer sk_1",
    "labels: { Authorization: sk_1 }",
    "hook: https://a.example/x?a=1&token=sk_1",
    "url: { 'https://me:sk_1@a.example/': { insteadOf: x } }"
  ])("masks %s", async (text) => {
    for (const format of ["text", "json"]) {
      const { stdout } = await config(`list --format ${format}`, { [user]: text })
      expect([stdout.includes("<redacted>"), stdout.includes("sk_1")], stdout).toEqual([true, false])
    }
  })

  it.each(["compass", "author", "bypass", "auth.method", "passes", "oauth_url"])("shows %s", async (key) => {
    expect((await config("list", { [user]: `${key}: shown` })).stdout).toBe(`${key} = shown\n`)
  })
})
