import * as Schema from "effect/Schema"
import { Command, Output } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { run } from "../run.js"
import { handling, printed, returning, streaming } from "./app.js"
import * as S from "./schemas.js"

const Row = Schema.Struct({
  id: Schema.Int,
  owner: Schema.NullOr(Schema.Struct({ name: Schema.String, team: Schema.String })),
  tags: Schema.Array(Schema.String)
})
const rows = [
  { id: -1, owner: { name: "Ada, A.", team: "=1+1" }, tags: ["a", "b"] },
  { id: 2, owner: null, tags: [] }
]
const everyWay = [
  handling(Output.print(rows)),
  handling(Output.printAll(Stream.fromIterable(rows))),
  returning(Schema.Array(Row), rows),
  streaming(Row, rows)
]

describe.each(everyWay.map((app, index) => [index, app]))("way %i of printing", (_, app) => {
  it("writes CSV with dotted columns, empty cells, JSON lists and no formula", async () => {
    expect(await printed(app, "--format csv")).toBe(
      `id,owner.name,owner.team,tags\r\n-1,"Ada, A.",'=1+1,"[""a"",""b""]"\r\n2,,,[]\r\n`
    )
  })

  it("writes TSV", async () => {
    expect(await printed(app, "--format tsv --no-header")).toBe('-1\tAda, A.\t=1+1\t["a","b"]\n2\t\t\t[]\n')
  })

  it("drops the heading of a table", async () => {
    const [heading, ...body] = (await printed(app)).split("\n")
    const words = (lines) => lines.join(" ").split(/\s+/)
    expect(heading).toMatch(/^ID/)
    expect(words((await printed(app, "--no-header")).split("\n"))).toEqual(words(body))
  })
})

it.each(["=a", "+a", "-a", "@a", "\t=a", "\ra", " =a", "-1+1", "＝a"])("guards the formula %j in CSV", (text) => {
  expect(Output.csv.row([text, 1]).replace(/^"/, "")).toMatch(/^'/)
  expect(Output.csv.header([text]).replace(/^"/, "")).toMatch(/^'/)
})

it("leaves numbers as they are in CSV", () => {
  expect(Output.csv.row([-1, -1.5e-9, -5n, "-12.50"])).toBe("-1,-1.5e-9,-5,-12.50\r\n")
})

it("escapes four characters in TSV, and nothing else", async () => {
  const app = handling(Output.print([{ text: 'a\tb\nc\rd\\e "=é\x1b,' }]))
  expect(await printed(app, "--format tsv --no-header")).toBe('a\\tb\\nc\\rd\\\\e "=é\x1b,\n')
})

it("sends no control of the data to a terminal", async () => {
  const app = handling(Output.print([{ text: "\x1b[2J" }]))
  for (const format of ["csv", "tsv"])
    expect(await printed(app, ["--format", format], { terminal: true })).not.toContain("\x1b")
})

it("prints a schema's header for no rows, and one that holds every member of a union", async () => {
  for (const app of [returning(Schema.Array(Row), []), streaming(Row, [])]) {
    expect(await printed(app, "--format csv")).toBe("id,owner.name,owner.team,tags\r\n")
    expect(await printed(app, "--format csv --fields owner,id")).toBe("owner.name,owner.team,id\r\n")
    expect(await printed(app, "--format csv --no-header")).toBe("")
  }
  const Event = S.union(Schema.TaggedStruct("Up", {}), Schema.TaggedStruct("Down", { why: Schema.String }))
  const events = streaming(Event, [{ _tag: "Up" }, { _tag: "Down", why: "disk" }])
  expect(await printed(events, "--format tsv")).toBe("_tag\twhy\nUp\t\nDown\tdisk\n")
})

it("prints plain values one to a line, and nothing for no rows without a schema", async () => {
  expect(await printed(returning(Schema.Array(Schema.String), ["a,b", "c"]), "--format csv")).toBe('"a,b"\r\nc\r\n')
  expect(await printed(handling(Output.print([])), "--format csv")).toBe("")
  expect(await printed(handling(Output.printAll(Stream.empty)), "--format csv")).toBe("")
})

it("says once that a stream's new field is left out, and shifts no column", async () => {
  const records = [
    { a: 1, b: 2 },
    { extra: 9, b: 4, a: 3 },
    { b: 6, extra: 9 }
  ]
  const { stdout, stderr, exitCode } = await run(
    handling(Output.printAll(Stream.fromIterable(records))),
    "--format tsv"
  )
  expect({ stdout, exitCode }).toEqual({ stdout: "a\tb\n1\t2\n3\t4\n\t6\n", exitCode: 0 })
  expect(stderr.match(/the field "extra" is left out/g)).toHaveLength(1)
  expect(await printed(handling(Output.print(records)), "--format tsv")).toBe("a\tb\textra\n1\t2\t\n3\t4\t9\n\t6\t9\n")
})

it("takes an author's printer, under which Output.format gives text", async () => {
  const bars = { name: "bars", row: (cells) => `|${cells.join("|")}|\n` }
  const app = Command.make("app", {}, () =>
    Effect.flatMap(Output.format, (format) => Output.print({ format, n: 1 }))
  ).pipe(withFormat({ extra: [bars] }))
  expect(await printed(app, "--format bars")).toBe("|text|1|\n")
  expect(() => withFormat({ extra: [{ ...bars, name: "json" }] })).toThrow('two formats called "json"')
})

describe("--json", () => {
  it("is short for --format json, for errors too", async () => {
    const failing = handling(Effect.fail(new Error("no")))
    expect(await run(failing, "--json")).toEqual(await run(failing, "--format json"))
    expect(await run(failing, "--json --nope")).toEqual(await run(failing, "--format json --nope"))
  })

  it("refuses another format beside it", async () => {
    for (const argv of ["--json --format csv", "--format csv --json"]) {
      const { exitCode, stderr } = await run(everyWay[0], argv)
      expect(exitCode).toBe(2)
      expect(stderr).toContain("--json and --format csv cannot be used together")
    }
  })

  it("is there only when asked for, as are the other formats", async () => {
    const plain = Command.make("app", {}, () => Effect.void).pipe(withFormat())
    for (const argv of ["--json", "--format csv", "--no-header"]) expect((await run(plain, argv)).exitCode).toBe(2)
  })
})
