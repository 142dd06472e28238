// Edits of files that other programs read too.
import { Command, Config, Env, Flag } from "effect-halyard"
import { withConfigCommands } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Option from "#seam/Option"
import { handle, load, run } from "../run.js"
import { editFree, read } from "./app.js"

const tables = '[[srv]]\nhost = "a"\n[srv.tls]\non = true\n\n[x]\ny = 1\n\n[[srv]]\nhost = "b"\n'
const blocks = "srv:\n  - host: a # one\n    port: 1\n  - host: b\n    port: 2\nx: 1\n"
const proxies = "http_proxy=a\nHTTP_PROXY=b\n"

it.each([
  ["c.toml", tables, "set srv.1.host c", tables.replace('"b"', '"c"')],
  ["c.toml", tables, "set srv.0.port c", tables.replace('"a"', '"a"\nport = "c"')],
  ["c.toml", tables, "set srv.0.tls.on false", tables.replace("true", "false")],
  ["c.toml", tables, "unset srv.0", '\n[x]\ny = 1\n\n[[srv]]\nhost = "b"\n'],
  ["c.toml", tables, "unset srv.1.host", tables.replace('host = "b"\n', "")],
  ["c.toml", tables, "unset srv", "\n[x]\ny = 1\n\n"],
  ["c.yaml", blocks, "set srv.0.host c", blocks.replace("host: a", "host: c")],
  ["c.yaml", blocks, "set srv.1.user u", blocks.replace("port: 2", "port: 2\n    user: u")],
  ["c.yaml", blocks, "unset srv.1.host", blocks.replace("host: b\n    ", "")],
  ["c.yaml", blocks, "unset srv.0", "srv:\n  - host: b\n    port: 2\nx: 1\n"],
  ["c.yaml", blocks, "unset srv.2.host", blocks],
  ["c.yaml", "srv:\n- host: a\n- host: b\n", "unset srv.0.host", "srv:\n- {}\n- host: b\n"],
  ["c.yaml", "srv: # all\n- a\nx: 1\n", "unset srv.0", "srv: [] # all\nx: 1\n"],
  ["c.json", '{"m": [[1, 2], [3]]}', "set m.0.1 5", '{"m": [[1, 5], [3]]}'],
  ["c.json", '{"m": [[1, 2], [3]]}', "unset m.0.1", '{"m": [[1], [3]]}'],
  ["c.toml", '"srv.host" = "b"\n[[srv]]\nhost = "a"\n', "unset srv.host", '[[srv]]\nhost = "a"\n'],

  ["c.toml", "line-length = 88\n", "set line-length 100", "line-length = 100\n"],
  ["c.toml", "line-length = 88\n", "set line-length 007", 'line-length = "007"\n'],
  ["c.toml", 'version = "1"\n', "set version 2", 'version = "2"\n'],
  ["c.toml", "day = 2024-01-01\n", "set day 2025-02-02", "day = 2025-02-02\n"],
  ["c.json", '{"fix": true}', "set fix false", '{"fix": false}'],
  ["c.json", '{"fix": true}', "set fix 1", '{"fix": "1"}'],
  ["c.json", '{"ports": [80]}', "set ports 1 2e3", '{"ports": [1, 2e3]}'],
  ["c.json", '{"select": ["E"]}', "set select F", '{"select": ["F"]}'],
  ["c.yaml", "fix: yes\n", "set fix no", "fix: no\n"],
  ["c.yaml", "country: se\n", "set country no", 'country: "no"\n'],

  ["c.yaml", "? a\n: 1\nb: 2\n", "unset a", "b: 2\n"],
  ["c.yaml", "b: 2\n!!str a: 1\nc: 3\n", "unset a", "b: 2\nc: 3\n"],
  ["c.yaml", "a: {foo}\n", "set a b", "a: b\n"],
  ["c.toml", "[a.b.c]\nx = 1\n[a]\ny = 1\n", "set a.b.z v", '[a.b.c]\nx = 1\n[a]\ny = 1\n\n[a.b]\nz = "v"\n'],
  ["c.json", '{"//": "x", "a": 1, "//": "y"}', "unset a", '{"//": "x", "//": "y"}'],

  [".env", proxies, "set HTTP_PROXY c", "http_proxy=a\nHTTP_PROXY=c\n"],
  [".env", proxies, "set http_proxy c", "http_proxy=c\nHTTP_PROXY=b\n"],
  [".env", proxies, "unset HTTP_PROXY", "http_proxy=a\n"],
  [".env", proxies, "unset http_proxy", "HTTP_PROXY=b\n"],
  [".env", "db.host=a\napiKey=a\n", "set db.host b", "db.host=b\napiKey=a\n"],
  [".env", "db.host=a\napiKey=a\n", "unset apiKey", "db.host=a\n"],
  [".env", "A=# fill in\n", "set A b", "A=b # fill in\n"],
  [".env", "export A=1\n", ["set", "A", `it's "$(x)"`], 'export A="it\'s \\"\\$(x)\\""\n'],

  [".npmrc", "//r.example/:always-auth=true\n", "set fund false", "//r.example/:always-auth=true\nfund=false\n"],
  [".npmrc", "fund=false\n", "set //r.example/:_authToken t", "fund=false\n//r.example/:_authToken=t\n"],
  ["rc", "//r.example/:a=true\n@s:registry=x\n", "set @s:registry y", "//r.example/:a=true\n@s:registry=y\n"],
  ["rc", "a=1\n", "set b 2", "a=1\nb=2\n"],
  ["rc", "[a]\nb = 1\n", "set a.b 2", "[a]\nb = 2\n"],
  ["rc", "[a]\nb = 1\n", "unset a.b", ""]
])("%s: %j, then %s", async (name, before, line, text) => {
  expect(await editFree(name, before, line)).toMatchObject({ stderr: "", exitCode: 0, text })
})

it.each([
  ["c.toml", tables, "set srv.host b", '"srv" is a list; name an item by its index, as in srv.0.host'],
  ["c.yaml", blocks, "unset srv.host", '"srv" is a list'],
  ["c.yaml", blocks, "set srv.2.host b", 'the list "srv" has 2 items'],
  ["c.yaml", "srv: []", "set srv.0 b", 'the list "srv" has 0 items'],
  ["c.yaml", "srv: [a]", "set srv.0.host b", '"srv.0" is a single value'],
  ["c.yaml", blocks, "set srv.0 b", "it is a section"],
  ["c.yaml", blocks, "set srv b", "it is a list that holds other keys"],
  ["c.yaml", "a: &a [{ b: 1 }]\nc: *a", "set c.0.b 2", "anchor or alias"],
  ["c.json", '{"a.b":1,"a":{"b":2}}', "set a.b 3", "two different keys there, at 1:2 and 1:15"],
  ["c.json", '{"a.b":1,"a":{"b":2}}', "unset a.b", "two different keys"],
  ["c.toml", '"a.b" = 1\na.b = 2', "set a.b 3", "two different keys"],
  ["c.yaml", "page_size: 1\npageSize: 2", "set page-size 3", "two different keys"],
  [".env", "http_proxy=a\nHttp_Proxy=b", "unset HTTP_PROXY", "two different keys"],
  ["rc", "// a note\n", "set a b", "does not tell whether it is JSON"],
  [".lintrc", "[flake8]\nmax = 88\n", "set flake8.ignore E1", "does not tell whether it is TOML or INI"],
  [".env", "export A=1\n", ["set", "A", "it's `id`"], "would run what follows"],
  [".envrc", "export A=1\n", "set b 2", "does not tell whether it is plain, dotenv or a script"]
])("leaves %s: %j alone for %s", async (name, text, line, message) => {
  expect(await editFree(name, text, line)).toMatchObject({
    exitCode: 78,
    text,
    stderr: expect.stringContaining(message)
  })
})

it.each([
  ["[[deploy]]\nreplicas = 1\n", "set deploy.replicas 2", '"deploy" is a list there'],
  ['tags = ["a"]\n', "unset tags.0", 'it lies inside "tags"'],
  ['labels = ["a=1"]\n', "unset labels.a", "is written as a list there"]
])("puts no declared key into a list: %j, %s", async (text, line, message) => {
  const { stderr, files } = await read("c.toml", text, { line: `config ${line}` })
  expect([stderr, files["/c.toml"]]).toEqual([expect.stringContaining(message), text])
})

it.each([
  ["c.toml", tables, "get srv", "srv.0.host = a\nsrv.0.tls.on = true\nsrv.1.host = b\n"],
  ["c.yaml", blocks, "get srv.1", "srv.1.host = b\nsrv.1.port = 2\n"],
  ["c.yaml", blocks, "get srv.1.port", "2\n"],
  ["c.yaml", "a: [x, y]", "get a.1", "y\n"],
  ["c.yaml", "a: [{ password: x }, {}, [b]]", "list", "a.0.password = <redacted>\na.1 = {}\na.2 = [b]\n"],
  ["c.json", '{"//": "x", "a": 1, "//": "y"}', "list", "a = 1\n"],
  [".env", "db.host=a\n", "get db.host", "a\n"],
  [".env", "apiKey=a\n", "get apiKey --reveal", "a\n"],
  [".env", proxies, "get http_proxy", "a\n"],
  [".env", proxies, "get HTTP_PROXY", "b\n"]
])("%s: %j gives for %s", async (name, text, line, stdout) => {
  expect(await editFree(name, text, line)).toMatchObject({ stderr: "", stdout })
})

describe("a dotenv file", () => {
  const file = Command.withConfig(Config.file(".env"))
  it("gives a flag the variable that is spelled exactly", async () => {
    const inputs = { upper: Flag.string("http-proxy"), lower: Flag.string("p").pipe(Flag.withEnv("http_proxy")) }
    expect((await load(inputs, "", { files: { ".env": proxies } }, file)).input).toEqual({ upper: "b", lower: "a" })
  })

  it("gives a handler a key as its line spells it", async () => {
    expect((await handle(Config.get("db.host"), { files: { ".env": "db.host=a" } }, file)).value).toEqual(
      Option.some("a")
    )
  })

  it.each([
    ["set HTTP_PROXY c", "http_proxy=a\nHTTP_PROXY=c\nport=1\n"],
    ["unset proxy", "http_proxy=a\nport=1\n"],
    ["set port 2", `${proxies}port=1\nAPP_PORT=2\n`],
    ["unset port", `${proxies}port=1\n`]
  ])("keeps other programs' lines under a prefix: %s", async (line, text) => {
    const inputs = { proxy: Flag.string("proxy").pipe(Flag.withEnv("HTTP_PROXY")), port: Flag.integer("port") }
    const app = Command.make("app", inputs).pipe(Command.withEnv(Env.prefix()), file, withConfigCommands())
    expect((await run(app, `config ${line}`, { files: { ".env": `${proxies}port=1\n` } })).files["/.env"]).toBe(text)
  })
})
