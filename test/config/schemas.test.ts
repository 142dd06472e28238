import * as Schema from "effect/Schema"
import { Command, Config, Env, Flag, Source } from "effect-halyard"
import * as v from "valibot"
import { describe, expect, it } from "vitest"
import * as z from "zod"
import * as Option from "#seam/Option"
import { handle, load } from "../run.js"
import { read } from "./app.js"

const data = (schema) => ({ data: Flag.string("data").pipe(Flag.map(JSON.parse), Flag.withSchema(schema)) })

describe("a flag's schema", () => {
  it.each([
    ["Effect", Schema.Struct({ user: Schema.Struct({ name: Schema.String }) })],
    ["zod", z.object({ user: z.object({ name: z.string() }) })],
    ["valibot", v.object({ user: v.object({ name: v.string() }) })]
  ])("of %s names the field", async (_, schema) => {
    expect((await load(data(schema), ["--data", '{"user":{}}'])).stderr).toContain("for --data: user.name: ")
  })

  it("tells two fields with the same complaint apart", async () => {
    const { stderr } = await load(data(z.object({ a: z.string(), b: z.string() })), "--data {}")
    expect(stderr).toMatch(/--data: a: (.+); b: \1\n/)
  })

  it("succeeds with null for its issues", async () => {
    const schema = { "~standard": { validate: (value) => ({ value: value + 1, issues: null }) } }
    expect(await load(data(schema), "--data 1")).toMatchObject({ stderr: "", input: { data: 2 } })
  })
})

const decode = (name, text, key, schema, env = {}, ...steps) =>
  handle(
    Config.decode(key, schema),
    { files: { [name]: text }, env },
    Command.withEnv(Env.prefix()),
    Command.withConfig(Config.file(name), Config.profile("profile")),
    ...steps
  )

describe.each([
  [
    "Effect",
    Schema.Array(Schema.Struct({ host: Schema.String, port: Schema.Number, tls: Schema.optional(Schema.Boolean) }))
  ],
  ["zod", z.array(z.object({ host: z.string(), port: z.number(), tls: z.boolean().optional() }))],
  ["valibot", v.array(v.object({ host: v.string(), port: v.number(), tls: v.optional(v.boolean()) }))]
])("Config.decode by %s", (_, servers) => {
  const json = '[{"host": "a", "port": 16, "tls": true}, {"host": 2.20, "port": "2", "tls": null}]'
  it.each([
    ["c.yaml", "servers:\n  - { host: a, port: 0x10, tls: yes }\n  - host: 2.20\n    port: '2'\n    tls:\n"],
    ["c.json", `{"servers": ${json}}`],
    ["c.toml", '[[servers]]\nhost = "a"\nport = 0x10\ntls = true\n[x]\n[[servers]]\nhost = 2.20\nport = 2'],
    [".env", `APP_SERVERS='${json}'`],
    ["c.yaml", "servers: []", { APP_SERVERS: json }],
    ["c.json", `{"servers": [], "profiles": {"dev": {"servers": ${json}}}}`, { APP_PROFILE: "dev" }]
  ])("reads %s: %j", async (name, text, env) => {
    const { value, stderr } = await decode(name, text, "servers", servers, env)
    expect([stderr, value]).toEqual([
      "",
      Option.some([
        { host: "a", port: 16, tls: true },
        { host: "2.20", port: 2 }
      ])
    ])
  })

  it("gives none for a missing key and for a null", async () => {
    for (const text of ["", "servers:"])
      expect((await decode("c.yaml", text, "servers", servers)).value).toEqual(Option.none())
  })

  it("names each bad field with its line, and not its value", async () => {
    const text = "servers:\n  - host: a\n    port: hunter2\n  - port: 1\n  - hunter2\n"
    const { stderr, exitCode } = await decode("c.yaml", text, "servers", servers)
    expect(stderr.match(/servers[.\w]*|c\.yaml[:\d]+/g)).toEqual([
      ...["servers.0.port", "c.yaml:3:11", "servers.1.host", "c.yaml:4:5", "servers.2", "c.yaml:5:5"]
    ])
    expect([exitCode, stderr.includes("hunter2")]).toEqual([78, false])
  })
})

it("takes a list of records for no slip, though a flag's name is near", async () => {
  expect((await read("c.yaml", "regions: [{ name: eu }]")).stderr).toBe("")
  expect((await read("c.toml", '[[regions]]\nname = "eu"')).stderr).toBe("")
  expect((await read("c.yaml", "regions: [eu]")).stderr).toContain("did you mean region?")
})

describe("Config.decode", () => {
  const db = z.object({
    port: z.number(),
    pin: z.string(),
    hosts: z.array(z.string()),
    pool: z.object({ size: z.number() })
  })
  it.each([
    ["c.toml", 'db.port = 1\ndb.pin = "007"\ndb.hosts = ["a"]\n[db.pool]\nsize = 2'],
    ["c.yaml", "db.port: 1\ndb: { pin: 007, hosts: [a], pool: { size: 2 } }"],
    ["c.ini", "[db]\nport = 1\npin = 007\nhosts =\n  a\n[db.pool]\nsize = 2"],
    ["c.conf", "db.port 1\ndb.pin 007\ndb.hosts a\ndb.pool.size 2"]
  ])("gathers a map from all over %s", async (name, text) => {
    expect((await decode(name, text, "db", db)).value).toEqual(
      Option.some({ port: 1, pin: "007", hosts: ["a"], pool: { size: 2 } })
    )
  })

  it.each([
    [
      "c.toml",
      '[[a]]\n"x.y" = 1\n[a.b]\nc = 1\n[[a.d]]\ne = 1\n[[a.d]]\n[[a]]\n[[a.d]]',
      [{ "x.y": 1, b: { c: 1 }, d: [{ e: 1 }, {}] }, { d: [{}] }]
    ],
    ["c.json", '{"a": {"//": 1, "//": 2, "big": 9007199254740993, "no": null}}', { big: 9007199254740993n, no: null }],
    ["c.yaml", "b: &b { x: no }\na: [*b, { <<: *b, y: 1.5 }]", [{ x: "no" }, { x: "no", y: 1.5 }]],
    ["c.ini", "[a]\nx = 1\nx = b\nx = true", { x: [1, "b", true] }]
  ])("gives a schema that takes anything the format's own types: %s", async (name, text, value) => {
    expect((await decode(name, text, "a", Schema.Unknown)).value).toEqual(Option.some(value))
  })

  it("blames a number for its size and not for its type", async () => {
    const { stderr } = await decode("c.ini", "[a]\nport = 70000", "a", z.object({ port: z.number().max(65535) }))
    expect(stderr).toMatch(/^error: invalid value for a.port: .*65535\n {2}from \/c.ini:2:8\n$/)
  })

  it.each([
    ["a: [!vault x]", {}, "found a value with a YAML tag\n  from /c.yaml:1:12"],
    ["a.b: 1\na: { b: 2 }", {}, "it is set twice, also at /c.yaml:1:6\n  from /c.yaml:2:9"],
    [
      "",
      { APP_A: "[hunter2" },
      "expected JSON: unexpected text in the JSON; keys and text need double quotes\n  from APP_A"
    ]
  ])("refuses %j with %j", async (text, env, message) => {
    expect(await decode("c.yaml", text, "a", Schema.Unknown, env)).toMatchObject({
      exitCode: 78,
      stderr: expect.stringContaining(message)
    })
  })

  it("follows the program's precedence", async () => {
    const order = Command.withPrecedence(Source.make("vault", ({ key }) => (key === "a" ? ["1", "2"] : undefined)))
    expect((await decode("c.yaml", "a: [3]", "a", z.array(z.number()), {}, order)).value).toEqual(Option.some([1, 2]))
  })
})
