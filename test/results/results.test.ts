import * as Data from "effect/Data"
import * as Duration from "effect/Duration"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Command, Flag, Output } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import { parse, parseAllDocuments } from "yaml"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Stream from "#seam/Stream"
import { run } from "../run.js"
import { described, handling, json, printed, returning, streaming } from "./app.js"
import * as S from "./schemas.js"

const Label = Schema.Struct({ name: Schema.String, color: Schema.String })
const Issue = Schema.Struct({
  id: Schema.Int,
  title: Schema.String,
  owner: Schema.optional(Schema.Struct({ login: Schema.String })),
  labels: Schema.Array(Label)
})
const issues = [
  { id: 1, title: "Leak", owner: { login: "ada" }, labels: [{ name: "bug", color: "red" }] },
  { id: 2, title: "Slow", labels: [] }
]
const Tree = Schema.Struct({ name: Schema.String, children: Schema.Array(Schema.suspend(() => Tree)) })
const tree = { name: "a", children: [{ name: "b", children: [{ name: "c", children: [] }] }] }
const noon = new Date("2026-01-02T12:00:00Z")

describe("a result", () => {
  it("prints as Output.print prints the same value", async () => {
    for (const argv of ["", "--format json", "--format yaml", "--no-header"]) {
      const columns = ["id", { key: "owner.login", heading: "WHO" }]
      expect(await printed(returning(Schema.Array(Issue), issues, { columns }), argv)).toBe(
        await printed(handling(Output.print(issues, { columns })), argv)
      )
      expect(await printed(streaming(Issue, issues, { columns }), argv)).toBe(
        await printed(handling(Output.printAll(Stream.fromIterable(issues), { columns })), argv)
      )
    }
  })

  it.each(["text", "json", "yaml", "csv", "tsv"])("leaves undeclared fields out of %s", async (format) => {
    const wider = { ...issues[0], internal: "hush", labels: [{ name: "bug", color: "red", note: "hush" }] }
    for (const app of [returning(Issue, wider), streaming(Issue, [wider])]) {
      const text = await printed(app, ["--format", format])
      expect(text).toContain("Leak")
      expect(text).not.toContain("hush")
    }
  })

  class Person extends Schema.Class("Person")({ name: Schema.String, born: S.dateFromText }) {}
  const Shape = S.union(Schema.TaggedStruct("Dot", {}), Schema.TaggedStruct("Box", { side: Schema.Int }))

  it.each([
    ["a class", Person, new Person({ name: "Ada", born: noon }), { name: "Ada", born: noon.toISOString() }],
    ["a union", Schema.Array(Shape), [{ _tag: "Dot" }, { _tag: "Box", side: 2 }]],
    ["a recursion", Tree, tree],
    ["an optional field", Issue, issues[1]],
    ["a text", Schema.String, "ready"],
    ["a number", Schema.Number, 1.5],
    ["null", Schema.NullOr(Issue), null],
    ["a list of texts", Schema.Array(Schema.String), ["a", "b"]],
    ["a record", S.record(Schema.Int), { a: 1 }],
    ["a tuple", S.tuple(Schema.String, Schema.Int), ["a", 1]],
    ["a date", S.date, noon, noon.toISOString()],
    ["a date as a number", S.dateFromNumber, noon, noon.getTime()],
    ["a bigint", S.bigint, 2n ** 70n, "1180591620717411303424"],
    ["a URL", S.url, new URL("https://example.com/a"), "https://example.com/a"],
    ["bytes", S.bytes, new Uint8Array([1, 2]), "AQI="],
    ["a set", S.set(S.date), new Set([noon]), [noon.toISOString()]],
    ["an option", S.option(Schema.Int), Option.some(1), { _tag: "Some", value: 1 }],
    ["any value", Schema.Unknown, { at: noon }, { at: noon.toISOString() }],
    [
      "a renamed key",
      S.renamed({ fullName: Schema.String }, "fullName", "full_name"),
      { fullName: "A" },
      { full_name: "A" }
    ]
  ])("prints %s as its JSON Schema says, in JSON and YAML", async (_, schema, value, data = value) => {
    expect(await json(returning(schema, value))).toEqual(data)
    expect(parse(await printed(returning(schema, value), "--format yaml"))).toEqual(data)
  })

  it("shows a date and a duration in cells as Output.print does, however they are encoded", async () => {
    const Job = Schema.Struct({ at: S.dateFromNumber, took: S.durationFromMillis, limit: S.duration })
    const job = { at: noon, took: Duration.seconds(90), limit: Duration.hours(1) }
    expect(await printed(returning(Job, job))).toBe(await printed(handling(Output.print(job))))
    expect(await printed(returning(Job, job), "--format tsv")).toBe(
      "at\ttook\tlimit\n2026-01-02T12:00:00.000Z\t1m30s\t1h\n"
    )
    expect(await json(returning(Job, job))).toMatchObject({ at: noon.getTime(), took: 90_000 })
  })

  it.each(["text", "json", "yaml", "csv"])("prints nothing for Void as %s", async (format) => {
    expect(await printed(returning(Schema.Void, undefined), ["--format", format])).toBe("")
    expect(await printed(streaming(Schema.Void, [undefined]), ["--format", format])).toBe("")
  })

  it("prints the author's text for people, and the data for anything else", async () => {
    const app = returning(Issue, issues[1], { text: ({ id }) => `Opened #${id}` })
    expect(await printed(app)).toBe("Opened #2\n")
    expect(await printed(app, "--fields title")).toBe("title  Slow\n")
    expect(await json(app)).toEqual(issues[1])
    expect(await printed(streaming(Issue, issues, { text: ({ title }) => title }))).toBe("Leak\nSlow\n")
  })

  it("prints a stream's records as lines and as documents, and those before its failure", async () => {
    const lines = await printed(streaming(Issue, issues), "--json")
    expect(lines.trimEnd().split("\n").map(JSON.parse)).toEqual(issues)
    const documents = parseAllDocuments(await printed(streaming(Issue, issues), "--format yaml"))
    expect(documents.map((document) => document.toJS())).toEqual(issues)
    const failing = Command.make("app").pipe(
      Command.withResultStream(Schema.Int, () => Stream.concat(Stream.make(1), Stream.fail(new Error("cut off"))))
    )
    expect(await run(failing)).toMatchObject({ stdout: "1\n", stderr: "error: cut off\n", exitCode: 1 })
  })

  it("prints the records before one that breaks the schema", async () => {
    expect(await run(streaming(Schema.Int, [1, 2, "3", 4]))).toMatchObject({ stdout: "1\n2\n", exitCode: 70 })
  })

  it("waits for an encoding that is asynchronous", async () => {
    const late = S.encodedBy((text) => Effect.promise(async () => text.toUpperCase()))
    expect(await printed(streaming(late, ["a", "b"]), "--json")).toBe('"A"\n"B"\n')
  })
})

describe("its handler", () => {
  it("has its input, its services and its exit map", async () => {
    class Missing extends Data.TaggedError("Missing") {}
    const Title = Context.Reference("Title", { defaultValue: () => "none" })
    const app = Command.make("app", { id: Flag.integer("id") }).pipe(
      Command.withResult(Schema.String, ({ id }) =>
        id === 1 ? Effect.map(Title, (title) => title) : Effect.fail(new Missing({ message: "no such issue" }))
      ),
      Command.provide(Layer.succeed(Title, "Leak")),
      Command.withExitCodes({ Missing: 4 })
    )
    expect(await printed(app, "--id 1")).toBe("Leak\n")
    expect(await run(app, "--id 2")).toMatchObject({ exitCode: 4, stdout: "", stderr: "error: no such issue\n" })
  })

  it("can be lazy, and is not imported for help", async () => {
    let imports = 0
    const lazy = async () => {
      imports++
      return () => Effect.succeed(issues[1])
    }
    const app = Command.make("app").pipe(Command.withResult(Issue, { lazy }))
    expect(await printed(app, "--help")).toContain("labels.name")
    expect(imports).toBe(0)
    expect(await printed(app, "--fields id")).toBe("id  2\n")
  })

  it("is replaced by a later one, with its --fields", async () => {
    const app = returning(Issue, issues[0]).pipe(Command.withHandler(() => Output.print("plain")))
    expect(await printed(app)).toBe("plain\n")
    expect((await run(app, "--fields id")).stderr).toContain("unknown flag --fields")
  })

  it("cannot have withFields too", () => {
    expect(() => returning(Issue, issues[0]).pipe(Command.withFields("id"))).toThrow("leave out withFields")
    expect(() => Command.make("app").pipe(Command.withFields("id"), Command.withResult(Issue, Effect.die))).toThrow(
      "leave out withFields"
    )
  })
})

describe("a secret", () => {
  const token = Redacted.make("hunter2-token")
  const secret = S.secretFromValue(Schema.String)
  class Login extends Schema.Class("Login")({ token: secret }) {}
  const Chain = Schema.Struct({ token: secret, next: Schema.NullOr(Schema.suspend(() => Chain)) })
  const places = [
    ["itself", secret, token, ""],
    ["a field", Schema.Struct({ token: secret }), { token }, "token"],
    ["a field that stays Redacted", Schema.Struct({ token: S.secret(Schema.String) }), { token }, "token"],
    ["a class", Login, new Login({ token }), "token"],
    ["a list", Schema.Struct({ all: Schema.Array(secret) }), { all: [token] }, "all"],
    ["a record", Schema.Struct({ all: S.record(secret) }), { all: { a: token } }, "all"],
    ["a map", Schema.Struct({ all: S.map(secret) }), { all: new Map([["a", token]]) }, "all"],
    [
      "an option",
      Schema.Struct({ login: S.option(Login) }),
      { login: Option.some(new Login({ token })) },
      "login.token"
    ],
    ["a default", Schema.Struct({ token: S.withDefault(secret, token) }), { token }, "token"],
    ["a renamed key", S.renamed({ token: secret }, "token", "api_token"), { token }, "api_token"],
    ["JSON text", Schema.Struct({ body: S.jsonText(Login) }), { body: new Login({ token }) }, "body"],
    [
      "a text made of it",
      Schema.Struct({ url: S.asText(Login, (login) => `//${Redacted.value(login.token)}@`) }),
      { url: new Login({ token }) },
      "url"
    ],
    ["a recursion", Chain, { token: Redacted.make("other"), next: { token, next: null } }, "next.token"]
  ]

  it.each(places)("in %s is masked, unless reveal names it", async (_, schema, value, path) => {
    for (const format of ["text", "json", "yaml", "csv", "tsv"]) {
      const text = await printed(returning(schema, value), ["--format", format])
      expect(text).toContain("<redacted>")
      expect(text).not.toContain("hunter2")
      expect(await printed(returning(schema, value, { reveal: [path] }), ["--format", format])).toContain(
        "hunter2-token"
      )
    }
    await json(returning(schema, value))
    await json(returning(schema, value, { reveal: [path] }))
  })

  it("is described as it is printed in a named recursion", async () => {
    class Link extends Schema.Class("Link")({
      pin: S.secretFromValue(Schema.Int),
      next: Schema.NullOr(Schema.suspend(() => Link))
    }) {}
    const link = (next) => new Link({ pin: Redacted.make(1), next })
    const app = returning(Link, link(link(link(null))), { reveal: ["next.pin"] })
    expect(await json(app)).toEqual({ pin: "<redacted>", next: { pin: 1, next: { pin: "<redacted>", next: null } } })
    expect(JSON.stringify((await described(app)).output)).toContain('"integer"')
  })

  it("is masked in a value of any type", async () => {
    expect(await json(returning(Schema.Unknown, { token }))).toEqual({ token: "<redacted>" })
  })

  it("stays masked beside one that is revealed, and is a string in the JSON Schema", async () => {
    const Pin = Schema.Struct({ pin: S.secretFromValue(Schema.Int) })
    class Card extends Schema.Class("Card")(Pin.fields) {}
    const card = new Card({ pin: Redacted.make(1234) })
    const app = returning(
      Schema.Struct({ old: Card, issued: Card }),
      { old: card, issued: card },
      { reveal: ["issued.pin"] }
    )
    expect(await json(app)).toEqual({ old: { pin: "<redacted>" }, issued: { pin: 1234 } })
  })
})

describe("a value that breaks its schema", () => {
  it.each([
    [Issue, { ...issues[0], labels: [{ name: "private", color: 77777 }] }, " at labels.0.color"],
    [Schema.Struct({ name: S.atLeast(20) }), { name: "private" }, " at name"],
    [Schema.Struct({ sizes: S.record(Schema.Int) }), { sizes: { private: "77777" } }, " at sizes.*"],
    [Schema.Int, "private", ""],
    [S.encodedBy((text) => Effect.die(new Error(text))), "private", ""]
  ])("is a defect that names the path and shows no data", async (schema, value, place) => {
    for (const app of [returning(schema, value), streaming(schema, [value])]) {
      const { exitCode, stdout, stderr } = await run(app)
      expect(stderr).toContain(`the result does not match its schema${place}\n`)
      expect(stdout + stderr).not.toMatch(/private|77777/)
      expect(exitCode).toBe(70)
    }
  })
})

describe("--fields", () => {
  const app = returning(Schema.Array(Issue), issues)

  it("offers every path, through lists too", async () => {
    const paths = ["id", "title", "owner", "owner.login", "labels", "labels.name", "labels.color"]
    expect((await described(app)).fields).toEqual(paths)
    expect((await printed(app, "--help")).replace(/\s+/g, " ")).toContain(paths.join(", "))
    expect(JSON.parse(await printed(app, "--json --fields labels.name,id"))).toEqual([
      { labels: [{ name: "bug" }], id: 1 },
      { labels: [], id: 2 }
    ])
  })

  it("gives a script one bare word a line", async () => {
    expect(await printed(app, "--fields id --no-header")).toBe("1\n2\n")
  })

  it("follows a recursion to any depth, and an option without its tag", async () => {
    const deep = await printed(returning(Tree, tree), "--json --fields children.children.name")
    expect(JSON.parse(deep)).toEqual({ children: [{ children: [{ name: "c" }] }] })
    const optional = returning(Schema.Struct({ label: S.option(Label) }), { label: Option.some(issues[0].labels[0]) })
    expect(await printed(optional, "--format tsv --fields label.name")).toBe("label.name\nbug\n")
    expect(JSON.parse(await printed(optional, "--json --fields label.name"))).toEqual({
      label: { _tag: "Some", value: { name: "bug" } }
    })
  })

  it("refuses an unknown name before the handler runs", async () => {
    const never = Command.make("app").pipe(Command.withResult(Issue, () => Effect.die("ran")))
    expect(await run(never, "--fields id,titel")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('invalid value "titel" for --fields: there is no such field; did you mean title?')
    })
  })

  it("is not listed for a result without fields", async () => {
    expect(await printed(returning(Schema.String, "a"), "--help")).not.toContain("--fields")
  })

  it("reaches neither what the handler prints itself nor a subcommand", async () => {
    const child = Command.make("child").pipe(Command.withResult(Label, () => Effect.succeed(issues[0].labels[0])))
    const parent = Command.make("app").pipe(
      Command.withResult(Issue, () => Effect.as(Output.print({ note: "hi" }), issues[1])),
      Command.withSubcommands([child, Command.make("plain", {}, () => Effect.void)]),
      withFormat()
    )
    expect(await printed(parent, "--fields id")).toBe("note  hi\nid  2\n")
    expect(await printed(parent, "child --fields name")).toBe("name  bug\n")
    for (const argv of ["plain --fields id", "--fields id plain", "--fields id child"])
      expect(await run(parent, argv)).toMatchObject({ exitCode: 2, stdout: "" })
  })
})
