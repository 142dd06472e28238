import { Config } from "effect-halyard"
import { expect, it } from "vitest"
import { run } from "../run.js"
import { appWith, editFree, read } from "./app.js"

it.each([
  [
    "; note\nregion = eu ; why\nport: 1 # why\ndebug\n[deploy]\n\treplicas=2",
    { region: "eu", port: 1, debug: true, replicas: 2 }
  ],
  ['[listen] ; why\naddr = " a ; b" ; c\n[deploy]\nregion = #fff', { addr: " a ; b", region: "#fff" }],
  ['[deploy]\nregion = C:\\new\\a;b#c "d"', { region: 'C:\\new\\a;b#c "d"' }],
  ["[deploy]\nregion = ; none\ntags[] = a\n[x]\n[deploy]\ntags[] = b", { region: "", tags: ["a", "b"] }],
  [
    "[deploy]\ntags =\n    a>=1\n    ; gone\n\n    b = 2\nregion = x\n  y z",
    { tags: ["a>=1", "b = 2"], region: "x\ny z" }
  ],
  ["[deploy]\nregion = a\n\treplicas = 2", { region: "a", replicas: 2 }],
  ['[labels]\nA.b = 1\n[deploy "listen"]\naddr = a', { labels: { "A.b": "1" }, addr: "a" }],
  ["region: a\n[deploy]\nreplicas: 2", { region: "a", replicas: 2 }]
])("reads %j", async (text, values) => {
  const result = await read("c.ini", text, { line: "deploy", unknownKeys: "error" })
  expect([result.stderr, result.values]).toEqual(["", values])
})

it.each(["c.ini", "setup.cfg", "pip.conf", ".apprc"])("knows INI in a file called %s", async (name) => {
  expect((await read(name, "[deploy]\nregion = eu", { line: "deploy" })).values).toEqual({ region: "eu" })
})

it("looks for config.ini where that is the format", async () => {
  const world = { env: { HOME: "/h" }, files: { "/h/.config/app/config.ini": 'region = "a"' } }
  expect((await run(appWith(Config.user({ format: "ini" })), "", world)).stdout).toBe('{"region":"a"}')
})

it("warns where a file without sections is read as plain, and that shows", async () => {
  expect(await read("c.ini", "region = eu ; why")).toMatchObject({
    values: { region: "eu ; why" },
    stderr: expect.stringContaining('a first line "; INI" has it read as INI\n  from /c.ini:1:10')
  })
})

it.each([
  ["c.ini", "[a]\nhunter2 x", 'expected "name = value" or "[section]"\n  from /c.ini:2:1'],
  ["c.ini", "; x\n[a\nb = hunter2", 'expected "[section]" on a line of its own\n  from /c.ini:2:1'],
  ["rc", 'tags = ["a"]\n[a]\nb = hunter2', "unexpected text in the TOML"]
])("refuses %s: %j", async (name, text, message) => {
  const { stderr, exitCode } = await read(name, text)
  expect([exitCode, stderr.includes("hunter2"), stderr]).toEqual([78, false, expect.stringContaining(message)])
})

it.each([
  [undefined, "set a.b c", "[a]\nb = c\n"],
  ["; top\r\n[a]\r\nb=x ; why\r\n\r\n[c]\r\n", "set a.d y", "; top\r\n[a]\r\nb=x ; why\r\nd=y\r\n\r\n[c]\r\n"],
  ["; about a\n[a]\nb = x\n", "set top y", "top = y\n; about a\n[a]\nb = x\n"],
  ["[a]\nb = 1\n", "set a.c x", "[a]\nb = 1\nc = x\n"],
  ['[a]\nb = "1"\n', "set a.c x", '[a]\nb = "1"\nc = "x"\n'],
  ["[a]\nb: x ; why\n", ["set", "a.b", "y ; z"], '[a]\nb: "y ; z" ; why\n'],
  ["[a]\nb = ; none\n", "set a.b x", "[a]\nb = x ; none\n"],
  ["[a]\nb\n", "set a.b no", "[a]\nb = no\n"],
  ["[a]\nb[] = x\nb[] = y\n", "set a.b p q", "[a]\nb[] = p\nb[] = q\n"],
  ["[a]\nb =\n  x\n  y\nc = z\n", "set a.b p q", "[a]\nb =\n  p\n  q\nc = z\n"],
  ["[a]\nb =\n  x\n  y\nc = z\n", "set a.b p", "[a]\nb =\n  p\nc = z\n"],
  ["[a]\nb =\n  x\nc = z ; why\n", "unset a.b", "[a]\nc = z ; why\n"],
  ['[remote "a"]\n\turl = x\n', "set remote.a.push y", '[remote "a"]\n\turl = x\n\tpush = y\n'],
  ['[remote "a"]\nurl = x\n', "set remote.b.url y", '[remote "a"]\nurl = x\n\n[remote "b"]\nurl = y\n'],
  // Without the comment, these would be TOML with a line break, and plain with quotes.
  ['[a]\nb = "C:\\new"\nc = x\n', "unset a.c", '; INI\n[a]\nb = "C:\\new"\n'],
  ["", ["set", "a", " b"], '; INI\na = " b"\n']
])("%j, then %s", async (before, line, text) => {
  expect(await editFree("c.ini", before, line)).toMatchObject({ stderr: "", text })
})

it("refuses a text that no quotes hold", async () => {
  const text = "[a]\nb = x\n"
  expect(await editFree("c.ini", text, ["set", "a.b", `"' ;`])).toMatchObject({ exitCode: 78, text })
})
