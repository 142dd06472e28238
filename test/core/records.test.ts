// Records as a stream, picked by --fields, and in columns.
import { Command, Help, Output, Stdio } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import { parseAllDocuments } from "yaml"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { handle, run } from "../run.js"

const rows = [
  { id: 1, owner: { name: "Ada", age: 36 }, tags: [{ key: "a", on: true }] },
  { id: 22, owner: null, tags: [] }
]
const appOf = (effect) =>
  Command.make("app", {}, () => effect).pipe(Command.withFields("id", "owner", "owner.name", "tags.key"), withFormat())
const printed = async (effect, line, world) => (await run(appOf(effect), line, world)).stdout
const oneByOne = (records) => Stream.rechunk(Stream.fromIterable(records), 1)

describe("printAll", () => {
  const all = Output.printAll(oneByOne(rows))

  it("prints a line of JSON or a YAML document for each", async () => {
    expect((await printed(all, "--format json")).trimEnd().split("\n").map(JSON.parse)).toEqual(rows)
    expect(parseAllDocuments(await printed(all, "--format yaml")).map((document) => document.toJS())).toEqual(rows)
    expect(await printed(Output.printAll(Stream.make({ big: 2n ** 64n })), "--format json")).toBe(
      '{"big":"18446744073709551616"}\n'
    )
  })

  it("prints one table, whose columns widen, with a new header for a new field", async () => {
    const records = [
      { a: "x", b: 1 },
      { a: "long", b: 2 },
      { a: "y", b: 3 },
      { a: "z", c: 4 }
    ]
    expect(await printed(Output.printAll(oneByOne(records)))).toBe(
      "A  B\nx  1\nlong  2\ny     3\nA     B  C\nz     -  4\n"
    )
  })

  it("prints each record before it pulls the next, and keeps them when the stream fails", async () => {
    const stream = Stream.concat(
      Stream.tap(oneByOne([1, 2]), () => Stdio.print("pull ")),
      Stream.fail("broken")
    )
    expect(await run(appOf(Output.printAll(stream)))).toMatchObject({ stdout: "pull 1\npull 2\n", exitCode: 1 })
  })

  it("ends an endless stream with its reader", async () => {
    const endless = Output.printAll(Stream.forever(Stream.make("again")))
    expect((await handle(Stdio.pipe(endless, Stdio.readLine))).value).toMatchObject({ value: "again" })
  })

  it.each(["text", "json", "yaml"])("prints nothing for no records, as %s", async (format) => {
    expect(await printed(Output.printAll(Stream.empty), ["--format", format])).toBe("")
  })
})

describe("withFields", () => {
  const fields = "--fields owner.name,id,tags.key"
  const expected = [
    { owner: { name: "Ada" }, id: 1, tags: [{ key: "a" }] },
    { owner: null, id: 22, tags: [] }
  ]

  it("picks and orders in every format", async () => {
    expect(await printed(Output.print(rows), `${fields} --format json`)).toBe(`${JSON.stringify(expected, null, 2)}\n`)
    expect(await printed(Output.print(rows[0]), "--fields owner.name,id --format yaml")).toBe(
      "owner:\n  name: Ada\nid: 1\n"
    )
    const table = "OWNER.NAME  ID  TAGS.KEY\nAda         1   a\n-           22  -\n"
    expect(await printed(Output.print(rows, { text: "mine" }), fields)).toBe(table)
    expect(await printed(Output.printAll(Stream.fromIterable(rows)), fields)).toBe(table)
    expect(await printed(Output.printAll(oneByOne(rows)), "--fields id --format json")).toBe('{"id":1}\n{"id":22}\n')
    expect(await printed(Output.print(rows[0]), "--fields owner.name")).toBe("owner.name  Ada\n")
  })

  it("takes a record whole where it is named beside a part, and a key with a dot as it is", async () => {
    const json = async (data, names) => JSON.parse(await printed(Output.print(data), `--fields ${names} --format json`))
    expect(await json(rows[0], "owner.name,owner")).toEqual({ owner: rows[0].owner })
    expect(await json({ "owner.name": "flat" }, "owner.name,id")).toEqual({ "owner.name": "flat", id: null })
  })

  it.each([
    ["--fields id,nope", /"nope".*one of id, owner, owner.name, tags.key/],
    ["--fields=", /at least 1/]
  ])("refuses %s before the handler", async (line, message) => {
    expect(await run(appOf(Stdio.print("ran")), line)).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringMatching(message)
    })
  })

  it("is among the facts, and completes after a comma", async () => {
    expect((await Effect.runPromise(Help.describe(appOf(Effect.void)))).fields).toHaveLength(4)
    const asked = Help.candidates({ path: [], kind: "flag", name: "fields", word: "id,ow", words: [] })
    const { value } = await handle(asked, {}, Command.withFields("id", "owner"))
    expect(value).toEqual([{ value: "id,owner" }])
  })
})

describe("columns", () => {
  const green = (text) => `\x1b[32m${text}\x1b[39m`
  const uuid = "123e4567-e89b-12d3-a456-426614174000"
  const plain = { terminal: {}, env: { NO_COLOR: "1" } }

  it("picks, names and paints for text alone, after escaping", async () => {
    const print = Output.print([{ state: "ok\x1b", id: 1, more: 2 }], {
      columns: [{ key: "state", heading: "Up", paint: green }, "id"]
    })
    expect(await printed(print, "", { env: { FORCE_COLOR: "1" } })).toContain(`${green("ok\\x1b")}  1\n`)
    expect(await printed(print)).toBe("Up      ID\nok\\x1b  1\n")
    expect(await printed(print, "--format json")).toContain('"more"')
  })

  it("keeps an id whole beside a long URL", async () => {
    const data = [{ id: uuid, state: "ok", url: `https://example.com/${"x".repeat(70)}` }]
    const lines = (await printed(Output.print(data), "", plain)).split("\n")
    expect(lines[1]).toContain(uuid)
    expect(Math.max(...lines.map((line) => line.length))).toBe(80)
  })

  it("never breaks a column that may not wrap, and paints each line of one that does", async () => {
    const url = `https://example.com/${"x".repeat(45)}`
    const columns = [
      { key: "url", wrap: false },
      { key: "note", paint: green }
    ]
    const text = await printed(Output.print([{ url, note: "one two three four five" }], { columns }), "", {
      terminal: {}
    })
    expect(text).toContain(`${url}  ${green("one two three")}\n${" ".repeat(67)}${green("four five")}\n`)
  })
})
