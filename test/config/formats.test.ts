import { Command, Config, Flag } from "effect-halyard"
import { describe, expect, it } from "vitest"
import { load } from "../run.js"
import { read, utf16 } from "./app.js"

const clean = {
  "c.json": '// note\n{\n  "region": "zürich", /* x */\n  "tags": ["a", "b",],\n  "debug": true,\n}\n',
  "c.yaml": "# note\nregion: zürich # x\ntags:\n- a\n- b\ndebug: yes\n",
  "c.toml": '# note\nregion = "zürich"\ntags = ["a", "b"]\ndebug = true\n',
  "c.conf": "# note\nregion\tzürich # x\n  tags = a\ntags=b\ndebug\n",
  ".env": "# note\nexport APP_REGION='zürich' # x\nOTHER_PORT=x\nAPP_TAGS=a,b\nAPP_DEBUG=\"1\"\n"
}

describe.each(Object.entries(clean))("%s", (name, text) => {
  it.each([
    ["clean", text],
    ["with a BOM", `\ufeff${text}`],
    ["with CRLF", text.replaceAll("\n", "\r\n")],
    ["with CR", text.replaceAll("\n", "\r")],
    ["without a last newline", text.trimEnd()],
    ["from PowerShell", utf16(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["in big-endian UTF-16", utf16(`\ufeff${text}`, "be")],
    ["in UTF-16 without a mark", utf16(text)]
  ])("reads %s", async (_, content) => {
    expect(await read(name, content, { unknownKeys: "error" })).toMatchObject({
      stderr: "",
      values: { region: "zürich", tags: ["a", "b"], debug: true }
    })
  })

  it("reads an empty file and one of comments", async () => {
    for (const content of ["", " \n", "\ufeff", text.split("\n")[0]])
      expect((await read(name, content)).values).toEqual({})
  })

  it("refuses a legacy code page by name", async () => {
    expect(await read(name, Buffer.from(text, "latin1"))).toMatchObject({
      exitCode: 78,
      stderr: expect.stringMatching(/Windows-1252.*\n.*:[23]:\d+\n$/)
    })
  })
})

describe("values as written", () => {
  it.each(["2.20", "no", "01234", "2024-01-01", "1e3", "0x10", "True", ".inf"])("keeps YAML's %s", async (text) => {
    expect((await read("c.yaml", `region: ${text}`)).values.region).toBe(text)
  })

  it.each([
    ["c.json", '{"big": 9223372036854775807, "region": 1.10}', { big: "9223372036854775807", region: "1.10" }],
    ["c.json", '{"region": null, "tags": ["a", null]}', { tags: ["a"] }],
    ["c.toml", "region = 2.20\nport = 0x10\nbig = 1_000", { region: "2.20", port: 16, big: "1000" }],
    ["c.toml", "region = 1979-05-27T07:32:00-08:00", { region: "1979-05-27T07:32:00-08:00" }],
    ["c.toml", 'region = """\r\na\r\nb"""\n[[free]]\na = 1\n[free.b]\n[[free]]\n[free.b]', { region: "a\nb" }],
    ["c.yaml", "region: ~\nport: 010\ndebug:\nmode: null", { port: 10 }],
    ["c.yaml", "---\nregion: !!str null\nport: 0o17\n---\n", { region: "null", port: 15 }],
    [
      "c.yaml",
      "base: &b {region: a, port: 1}\n<<: *b\nport: 2\ntags: [&t x, *t]",
      { region: "a", port: 2, tags: ["x", "x"] }
    ],
    ["c.conf", 'tags a#b\ntags "a #b"\ntags a\\n\nregion =', { tags: ["a#b", '"a', "a\\n"], region: "" }],
    [
      ".env",
      'APP_REGION="a\\n\\"b\\"\n#c $HOME"\nAPP_PORT=\nAPP_TOKEN=a#b #c',
      { region: 'a\n"b"\n#c $HOME', token: "a#b" }
    ],
    [".env", `APPPORT=1\nAPPR=x\nOTHER="{"a":1}"\nAPP_MODE: fast\nAPP_DEBUG=1\nAPP_DEBUG=`, { mode: "fast" }],
    [
      ".env.local",
      "APP_REGION='a\\n # b'\nAPP_LISTEN_ADDR = C:\\new\nAPP_MODE",
      { region: "a\\n # b", addr: "C:\\new" }
    ]
  ])("reads %s: %j", async (name, text, values) => {
    expect(await read(name, text)).toMatchObject({ stderr: "", stdout: expect.any(String) })
    expect((await read(name, text)).values).toEqual(values)
  })

  it("takes the last of a list for a scalar, and warns", async () => {
    expect(await read("c.yaml", "region: [a, b]")).toMatchObject({
      values: { region: "b" },
      stderr: "warning: --region takes one value, so the last of the list is used\n  from /c.yaml:1:13\n"
    })
  })

  it("reads a secret's file from dotenv", async () => {
    const files = { ".env": "TOKEN_FILE=/t", "/t": "s\n" }
    const { exitCode } = await load(
      { token: Flag.redacted("token") },
      "",
      { files },
      Command.withConfig(Config.file(".env", { unknownKeys: "error" }))
    )
    expect(exitCode).toBe(0)
  })
})

describe("keys", () => {
  it.each([
    "listen-addr: x",
    "listen_addr: x",
    "listenAddr: x",
    "LISTEN_ADDR: x",
    "listen: { addr: x }",
    "listen.addr: x"
  ])("matches %s", async (text) => {
    expect(await read("c.yaml", text, { unknownKeys: "error" })).toMatchObject({ stderr: "", values: { addr: "x" } })
  })

  it("matches exactly first", async () => {
    const inputs = { v: Flag.boolean("v"), V: Flag.boolean("V") }
    expect(
      (await load(inputs, "", { files: { "c.yaml": "V: true" } }, Command.withConfig(Config.file("c.yaml")))).input
    ).toEqual({ v: false, V: true })
  })

  it("prefers the command's section", async () => {
    for (const [name, text] of [
      ["c.yaml", "deploy: { r: own }\nregion: all"],
      [".env", "APP_DEPLOY_REGION=own\nAPP_REGION=all"]
    ]) {
      expect((await read(name, text, { line: "deploy" })).values.region).toBe("own")
      expect(await read(name, text)).toMatchObject({ stderr: "", values: { region: "all" } })
    }
  })

  it("fills a map with its keys as written", async () => {
    const { values, stderr } = await read(
      "c.yaml",
      "Labels:\n  Team_Name: a\n  app.io/x: 1.0\n  __proto__: p\n  teamName: b",
      { unknownKeys: "error" }
    )
    expect([stderr, Object.entries(values.labels)]).toEqual([
      "",
      [
        ["Team_Name", "a"],
        ["app.io/x", "1.0"],
        ["__proto__", "p"],
        ["teamName", "b"]
      ]
    ])
    expect((await read("c.conf", "labels a=1\nlabels b=2")).values.labels).toEqual({ a: "1", b: "2" })
  })

  it("warns about a command's section that holds no keys", async () => {
    for (const [name, text] of [
      ["c.yaml", "deploy:\n  - replicas: 3"],
      ["c.yaml", "deploy:\n  token:hunter2"],
      ["c.toml", "[[deploy]]\nreplicas = 3"]
    ]) {
      expect((await read(name, text, { line: "deploy" })).stderr).toBe(
        `warning: "deploy" is the section of a command, so it takes keys with values\n  from /${name}:1:1\n`
      )
    }
  })

  it("warns once about a near miss, and not about a free setting or another command's key", async () => {
    expect(await read("c.conf", "regoin a\nregoin b\neditor vi\nreplicas 2\ndeploy.foo 1")).toMatchObject({
      exitCode: 0,
      stderr: 'warning: unknown config key "regoin"\n  from /c.conf:1:1\n  did you mean region?\n'
    })
    expect((await read("c.conf", "regoin a", { unknownKeys: "ignore" })).stderr).toBe("")
    expect(await read("c.conf", "editor vi", { unknownKeys: "error" })).toMatchObject({
      exitCode: 78,
      stderr: expect.stringContaining('"editor"')
    })
  })

  it.each([
    ["c.json", '{"__proto__": {"polluted": 1}, "constructor": {"prototype": {"polluted": 1}}}'],
    ["c.yaml", "__proto__: {polluted: 1}\nconstructor.prototype.polluted: 1"],
    ["c.toml", "[__proto__]\npolluted = 1\n[constructor.prototype]\npolluted = 1"],
    ["c.conf", "__proto__.polluted 1"]
  ])("pollutes no prototype from %s", async (name, text) => {
    expect((await read(name, text)).exitCode).toBe(0)
    expect((await read(name, text, { line: "config list --format json" })).stdout).toContain("polluted")
    expect({}.polluted).toBeUndefined()
  })
})

it.each([
  ["c.json", '{\n  "token": hunter2\n}', "unexpected text in the JSON", "2:12"],
  ["c.json", '{"token": "hunter2"', "the JSON ends too early", "1:20"],
  ["c.json", '["hunter2"]', "expected keys with values at the top", "1:1"],
  ["c.json", '{"a": 1,\n"a": "hunter2"}', "a key is given twice", "2:1"],
  ["c.yaml", "a: 1\ntoken: hunter2: x", "needs quotes", "2:8"],
  ["c.yaml", "token: *hunter2", "an alias has no anchor", "1:8"],
  ["c.yaml", "a: 1\n---\na: hunter2", "more than one YAML document", "3:1"],
  ["c.yaml", "region: !vault hunter2", "found a value with a YAML tag", "1:16"],
  ["c.yaml", "port: hunter2", "invalid value for --port: expected an integer", "1:7"],
  ["c.yaml", "region:\n  name: hunter2", "invalid value for --region: expected text or a number, found a map", "2:3"],
  ["c.yaml", "tags: [{ a: hunter2 }]", "found a map", "1:8"],
  [
    "c.yaml",
    "listen-addr: hunter2\nlistenAddr: b",
    'set twice, as "listenAddr" and as "listen-addr" at /c.yaml:1:1',
    "2:1"
  ],
  ["c.toml", "a = 1\ntoken = hunter2", "text needs quotes", "2:9"],
  ["c.toml", "a = 1\na = 'hunter2'", "given twice", "2:1"],
  ["c.conf", "a 1\ntoken: hunter2", 'expected "name value"', "2:1"],
  [".env", 'A=1\nB="hunter2', "a quote is not closed", "2:3"],
  [".env", "APP_REGION='a'hunter2", "after a closing quote", "1:12"],
  [".env", "not hunter2", "expected NAME=value", "1:1"]
])("refuses %s: %j", async (name, text, message, position) => {
  const { exitCode, stderr } = await read(name, text)
  expect(stderr).toContain(message)
  expect(stderr).toContain(`\n  from /${name}:${position}\n`)
  expect(stderr).not.toContain("hunter2")
  expect(exitCode).toBe(78)
})

it.each([
  ["c.yaml", "a: 1\nregion:\u00a0eu\nb: 2", "no-break space"],
  ["c.toml", "region = “eu”", "curly quotes"],
  ["c.json", "```json\n{}\n```", "Markdown fence"],
  ["c.conf", 'debug = "true"', "quotes are part of the value"]
])("names what a paste brought into %s", async (name, text, hint) => {
  expect(await read(name, text)).toMatchObject({ exitCode: 78, stderr: expect.stringContaining(hint) })
})

describe("limits", () => {
  const laughs = Array.from(
    { length: 12 },
    (_, n) => `a${n}: &a${n} [${Array(9).fill(n === 0 ? "x" : `*a${n - 1}`)}]`
  ).join("\n")
  it.each([
    ["size", "c.conf", "#".repeat(8 * 2 ** 20 + 1), "larger than 8 MiB"],
    ["JSON depth", "c.json", `{"a":${"[".repeat(2 ** 20)}`, "more than 64 levels"],
    ["YAML depth", "c.yaml", `a: ${"[".repeat(2 ** 22)}`, "more than 64 levels"],
    ["YAML block depth", "c.yaml", `a:\n${"- ".repeat(2 ** 20)}x`, "more than 64 levels"],
    ["TOML depth", "c.toml", `a = ${"[".repeat(2 ** 20)}`, "more than 64 levels"],
    ["TOML key depth", "c.toml", `${"a.".repeat(100_000)}a = 1`, "more than 64 levels"],
    ["aliases", "c.yaml", laughs, "aliases add more than 100000 values"],
    ["a cycle", "c.yaml", "a: &a [*a]", "no anchor before it"],
    ["key length", "c.conf", `${"k".repeat(2000)} v`, "longer than 1024"]
  ])("refuses too much: %s", async (_, name, text, message) => {
    expect(await read(name, text)).toMatchObject({ exitCode: 78, stderr: expect.stringContaining(message) })
  })

  it("reads what is large and deep within them", async () => {
    const many = Array.from({ length: 20_000 }, (_, n) => `free${n}: ${n}`).join("\n")
    expect((await read("c.yaml", `${many}\ndeep: ${"[".repeat(63)}${"]".repeat(63)}\nport: 1`)).values).toEqual({
      port: 1
    })
  })
})

it("takes an author's format as one function", async () => {
  const arrows = (text) =>
    text.split("\n").map((row, index) => ({ key: row.split("->")[0], value: row.split("->")[1], line: index + 1 }))
  expect((await read("c", "tags->a\ntags->b", { format: arrows })).values).toEqual({ tags: ["a", "b"] })
  expect((await read("c", "tags->a\nport->b", { format: arrows })).stderr).toContain("from /c:2:1")
  expect((await read("c", '{"listen": {"addr": 1}}', { format: JSON.parse })).values).toEqual({ addr: "1" })
  expect((await read("c", "hunter2", { format: JSON.parse })).stderr).toBe(
    "error: invalid config file: it is not in the format that this program reads\n  from /c\n"
  )
  expect((await read("c", "{}", { format: JSON.parse, line: "config set port 1" })).stderr).toContain(
    "can read its format but not write it"
  )
})
