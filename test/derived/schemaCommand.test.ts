import * as DateTime from "effect/DateTime"
import * as Duration from "effect/Duration"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Command, Config, Env, Flag, Help } from "effect-halyard"
import { withCompletion, withConfigCommands, withFormat } from "effect-halyard/extensions"
import * as SchemaCommand from "effect-halyard/SchemaCommand"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as S from "../results/schemas.js"
import { run } from "../run.js"

const { Array: List, Boolean: Switch, Int, NullOr, optional, Struct, String: Text } = Schema

const settings = [Command.withEnv(Env.prefix("APP")), Command.withConfig(Config.file("/app.yaml", { optional: true }))]

const load = async (schema, argv, world = {}, { steps = [], ...options } = {}) => {
  let input: unknown
  const command = SchemaCommand.make("app", schema, options).pipe(
    Command.withHandler((given) => Effect.sync(() => (input = given))),
    ...settings,
    ...steps
  )
  const result = await run(command, argv, world)
  return { ...result, input }
}

const inputOf = async (...all) => {
  const { input, stderr } = await load(...all)
  expect(stderr).toBe("")
  return input
}

const errorsOf = async (...all) => {
  const { stderr, input } = await load(...all)
  expect(input).toBe(undefined)
  return stderr.replace(/\n\nRun .*\n$|\n$/, "")
}

const noon = new Date("2026-01-02T12:00:00Z")
const megabytes = S.parsedBy(Schema.Number, (text) => Number.parseFloat(text) * (text.endsWith("MB") ? 1e6 : 1))
const dayFirst = S.parsedBy(
  S.date,
  (text) => new Date(text.split("/").reverse().join("-")),
  (date) => date.toISOString().slice(0, 10).split("-").reverse().join("/")
)

describe("a field", () => {
  it.each([
    ["text", Text, ["null"], "null"],
    ["a number", Schema.Number, ["1.5"], 1.5],
    ["a number from text", S.numberFromText, ["12"], 12],
    ["a bigint", S.bigint, ["9007199254740993"], 9007199254740993n],
    ["a bigint from text", S.bigintFromText, ["9007199254740993"], 9007199254740993n],
    ["a date", S.date, ["2026-01-02T12:00"], noon],
    ["a date from text", S.dateFromText, ["2026-01-02T12:00"], noon],
    ["a date from a number", S.dateFromNumber, ["2026-01-02T12:00"], noon],
    ["a DateTime", S.dateTime, ["2026-01-02T12:00"], Option.getOrThrow(DateTime.make(noon))],
    ["a duration", S.duration, ["90s"], Duration.seconds(90)],
    ["a duration from a number", S.durationFromMillis, ["90s"], Duration.seconds(90)],
    ["a URL", S.url, ["https://example.com"], new URL("https://example.com")],
    ["words", S.literals("a", "b"), ["b"], "b"],
    ["listed numbers", S.literals(1, 2), ["2"], 2],
    ["a transformation", Schema.Trim, [" a "], "a"],
    ["a number with a grammar of its own", megabytes, ["2MB"], 2e6],
    ["a date with a grammar of its own", dayFirst, ["01/02/2026"], new Date("2026-02-01")],
    ["a text or null", NullOr(Text), ["null"], null],
    ["an option", Schema.OptionFromNullOr(Int), ["3"], Option.some(3)],
    ["a list", List(Int), ["1", "2"], [1, 2]],
    ["a list that is not given", List(Int), [], []],
    ["a record", S.record(S.date), ["a=2026-01-02T12:00"], { a: noon }],
    ["a tag", Schema.Literal("Order"), [], "Order"],
    ["a list of structs", List(Struct({ at: S.date })), ['[{"at": "2026-01-02T12:00:00Z"}]'], [{ at: noon }]],
    ["a tuple", S.tuple(Text, Int), ['["a", 1]'], ["a", 1]],
    ["a word or a number", S.union(Schema.Literal("auto"), Int), ["auto"], "auto"],
    ["a number or a word", S.union(Schema.Literal("auto"), Int), ["3"], 3],
    ["a set", S.set(Int), ["[1]"], new Set([1])],
    ["bytes", S.bytes, ['"AQI="'], new Uint8Array([1, 2])],
    ["any value", Schema.Unknown, ['{"a": [null]}'], { a: [null] }]
  ])("that is %s has its decoded value", async (_, schema, texts, expected) => {
    const { theValue } = await inputOf(
      Struct({ theValue: schema }),
      texts.flatMap((text) => ["--the-value", text])
    )
    if (DateTime.isDateTime(expected)) expect(DateTime.formatIso(theValue)).toBe(noon.toISOString())
    else if (Duration.isDuration(expected)) expect(Duration.toMillis(theValue)).toBe(90_000)
    else expect(theValue).toEqual(expected)
  })

  it.each([
    [Int, "1.5", "expected an integer"],
    [Schema.Number, "9007199254740993", "the number is too large to keep its digits"],
    [S.numberFromText, "0x10", "expected a number"],
    [S.numberFromText, "abc", "expected a number"],
    [S.dateFromText, "2026-02-30", "expected a date such as 2024-01-31 or 2024-01-31T09:30:00Z"],
    [S.literals("open", "shut"), "x", "expected one of open, shut"],
    [S.tuple(Text, Int), '["a", "b"]', "item 2: expected a number"],
    [List(Struct({ name: Text })), '[{"nmae": "a"}]', 'unknown key "0.nmae" (did you mean name?)'],
    [List(Struct({ name: Text })), "[{}]", "item 1: name: it is missing"],
    [List(Struct({ name: Text })), "{}", "expected a list"],
    [
      List(Struct({ at: S.dateFromText })),
      '[{"at": "01/02/2026"}]',
      'invalid value at "0.at": expected a date such as 2024-01-31 or 2024-01-31T09:30:00Z'
    ],
    [Schema.Unknown, "{", "expected JSON: the JSON ends too early"]
  ])("refuses a text that would be misread (%#)", async (schema, text, reason) => {
    expect(await errorsOf(Struct({ value: schema }), ["--value", text])).toBe(
      `error: invalid value "${text}" for --value: ${reason}`
    )
  })

  it("that is optional stays absent, a switch too", async () => {
    const Change = Struct({
      lent: optional(Switch),
      tags: optional(List(Text)),
      ship: optional(Struct({ city: Text, fast: Switch }))
    })
    expect(await inputOf(Change, "")).toStrictEqual({})
    expect(await inputOf(Change, "--no-lent --ship.city Oslo")).toStrictEqual({
      lent: false,
      ship: { city: "Oslo", fast: false }
    })
    expect(await errorsOf(Change, "--ship.fast")).toContain("missing required flag --ship.city")
  })

  it("has the schema's default, which is made once a run", async () => {
    let made = 0
    const Job = Struct({ tries: S.withDefault(Int, 3), id: S.withNewDefault(Int, () => ++made) })
    expect(await inputOf(Job, "")).toEqual({ tries: 3, id: 1 })
    const { stdout } = await load(Job, "--help")
    expect(stdout.match(/default: [^;)]*/g)).toEqual(["default: 3"])
  })

  it("never takes the name of a flag that steers the program, nor that of an earlier field", async () => {
    const Odd = Struct({ format: Text, input: Text, h: Text, userID: Text, user_id: Text })
    const line = "--field.format a --field.input b --field.h c --user-id d --field.user-id e --format json"
    expect(await inputOf(Odd, line, {}, { steps: [withFormat()] })).toEqual({
      format: "a",
      input: "b",
      h: "c",
      userID: "d",
      user_id: "e"
    })
  })
})

describe("the input", () => {
  it("is an instance of a class, with its arguments in the order given", async () => {
    class Copy extends Schema.Class("Copy")({ from: List(Text), to: Text, force: Switch }) {}
    const copy = await inputOf(Copy, "c a b", {}, { args: ["to", "from"] })
    expect(copy).toBeInstanceOf(Copy)
    expect({ ...copy }).toEqual({ to: "c", from: ["a", "b"], force: false })
  })

  it("has the decoded name of a renamed key, as its flag has", async () => {
    const Person = S.renamed({ fullName: Text }, "fullName", "fn")
    expect(await inputOf(Person, "--full-name Ada")).toEqual({ fullName: "Ada" })
    expect(await inputOf(Person, "--input -", { stdin: "fn: Ada" })).toEqual({ fullName: "Ada" })
  })

  it("ranks a flag, --input, a variable, a file and the default", async () => {
    const Five = Struct(Object.fromEntries([..."abcde"].map((name) => [name + name, S.withDefault(Text, "default")])))
    const world = {
      env: { APP_AA: "env", APP_BB: "env", APP_CC: "env" },
      files: { "/in.json": '{"aa": "input", "bb": "input"}', "/app.yaml": "{ aa: file, bb: file, cc: file, dd: file }" }
    }
    expect(await inputOf(Five, "--aa flag --input /in.json", world)).toEqual({
      aa: "flag",
      bb: "input",
      cc: "env",
      dd: "file",
      ee: "default"
    })
  })

  it("takes nested keys, maps and whole lists from a config file", async () => {
    const Order = Struct({
      ship: Struct({ city: Text }),
      sizes: S.record(Int),
      items: List(Struct({ sku: Text })),
      extra: Schema.Unknown
    })
    const files = {
      "/app.yaml": "ship: { city: Oslo }\nsizes: { a: 1 }\nitems: [{ sku: x }]\nextra: { deep: { on: true } }"
    }
    expect(await inputOf(Order, "", { files })).toEqual({
      ship: { city: "Oslo" },
      sizes: { a: 1 },
      items: [{ sku: "x" }],
      extra: { deep: { on: true } }
    })
  })

  it("is asked for where it is missing, until it passes the field's check", async () => {
    const { input, stderr } = await load(Struct({ name: S.atLeast(3), size: S.literals("s", "m") }), "", {
      terminal: true,
      answers: ["Ada", "m"]
    })
    expect(input, stderr).toEqual({ name: "Ada", size: "m" })
  })

  it("is refused for a schema that is no struct, and for an argument that is no field", () => {
    expect(() => SchemaCommand.make("app", Text)).toThrow("is no struct")
    expect(() => SchemaCommand.make("app", Struct({ a: Text }), { args: ["b"] })).toThrow('"b" cannot be an argument')
  })
})

describe("faults", () => {
  it("come together, each with its flag and its origin", async () => {
    const free = S.checkedBy((name) =>
      Effect.andThen(
        Effect.promise(async () => {}),
        name === "root" ? Effect.fail("that name is taken") : Effect.void
      )
    )
    const Order = Struct({ title: S.atLeast(3), count: Int, city: Text, price: S.positive, user: free })
    const errors = await errorsOf(Order, "--title a --user root", {
      env: { APP_COUNT: "x" },
      files: { "/app.yaml": "price: -1" }
    })
    expect(errors.split("\n")).toEqual([
      expect.stringMatching(/^error: invalid value "a" for --title: expected a [\w ]+ 3[\w ]*$/),
      'error: invalid value "x" for --count: expected an integer',
      "  from APP_COUNT",
      expect.stringMatching(/^error: invalid value for --price: expected a (positive number|value greater than 0)$/),
      "  from /app.yaml:1:8",
      "error: missing required flag --city",
      '  give it on the command line, or set APP_CITY or "city" in a config file',
      "error: invalid value for --user: that name is taken"
    ])
  })

  it("include a check across fields, by the flag that it names", async () => {
    const range = (fault) => S.checked(Struct({ start: Int, end: Int }), ({ start, end }) => start <= end || fault)
    const world = { env: { APP_END: "1" } }
    expect(await errorsOf(range(S.faultAt("end", "it is before the start")), "--start 2", world)).toBe(
      "error: invalid value for --end: it is before the start\n  from APP_END"
    )
    expect(await errorsOf(range("the range is empty"), "--start 2", world)).toBe("error: the range is empty")
    expect(await errorsOf(range(false), "--start 2", world)).toBe("error: it does not pass a check of its schema")
    expect(await errorsOf(range("the range is empty"), "--start x", world)).toBe(
      'error: invalid value "x" for --start: expected an integer'
    )
  })

  it.each([S.secret, S.secretFromValue])("never show a secret (%#)", async (secret) => {
    const loud = S.checked(Text, (text) => text.length > 20 || `${text.toUpperCase()} is short`)
    const Login = Struct({ token: secret(loud), pins: optional(List(Struct({ pin: secret(Int) }))) })
    const long = "a-token-of-more-than-twenty"
    expect(
      Redacted.value((await inputOf(Login, "", { env: { APP_TOKEN_FILE: "/t" }, files: { "/t": long } })).token)
    ).toBe(long)
    for (const argv of [
      ["--token", "hunter2"],
      ["--input", "-"],
      ["--token", long, "--pins", '[{"pin": "hunter2"}]']
    ])
      expect(await errorsOf(Login, argv, { stdin: "token: hunter2" })).toMatch(
        /^(?!.*hunter2)error: invalid value for --(token|pins): /is
      )
  })
})

describe("--input", () => {
  const Order = Struct({
    title: Text,
    id: optional(S.bigintFromText),
    count: optional(Schema.Number),
    ship: optional(Struct({ city: Text }))
  })
  const from = (text, name = "/in.json") => [Order, ["--input", name], { files: { [name]: text } }]

  it.each([
    ['\ufeff{\r\n  // a remark\r\n  "$schema": "x", "title": "é",\r\n}', "/in.json"],
    [new Uint8Array(Buffer.from('\ufeff{"title": "é"}', "utf16le")), "/in.json"],
    ["---\ntitle: é # a remark\n", "/in.yml"],
    ['title = "é"', "/in.toml"],
    ["title: é", "/in.txt"],
    ["{title: é}", "/in"]
  ])("reads a file as people save it (%#)", async (text, name) => {
    expect(await inputOf(...from(text, name))).toEqual({ title: "é" })
  })

  it("keeps the digits of a large integer and of a version, or refuses", async () => {
    expect(await inputOf(...from("{ title: 1.10, id: 9007199254740993 }", "/in.yaml"))).toEqual({
      title: "1.10",
      id: 9007199254740993n
    })
    expect(await errorsOf(...from('{"title": "a", "count": 9007199254740993}'))).toBe(
      'error: invalid value at "count": the number is too large to keep its digits\n  from /in.json:1:25'
    )
  })

  it.each([
    ['{"titel": "a"}', 'unknown key "titel"\n  from /in.json:1:2\n  did you mean title?'],
    [
      '{"title": "a", "ship": {"city": "b", "citi": 1}}',
      'unknown key "ship.citi"\n  from /in.json:1:38\n  did you mean city?'
    ],
    ['{"title": null}', "invalid value for --title: expected text\n  from /in.json:1:11"],
    ['{"title": "a", "ship": 3}', 'invalid value at "ship": expected keys with values\n  from /in.json:1:24'],
    ['{"title": "a" "id": 1}', "invalid value for --input: a comma is missing\n  from /in.json:1:15"],
    ["[]", "expected keys with values\n  from /in.json:1:1"],
    ["", "invalid value for --input: it is empty\n  from /in.json"],
    [" ".repeat(8 * 1024 * 1024 + 1), "invalid value for --input: cannot read /in.json: it is larger than 8 MiB"]
  ])("refuses what would be lost, with 2 (%#)", async (text, message) => {
    expect(await errorsOf(...from(text))).toBe(`error: ${message}`)
    expect((await load(...from(text))).exitCode).toBe(2)
  })

  it("gives arguments, and the keys beyond a struct's fields", async () => {
    const Open = S.withRest({ name: Text }, Text)
    expect(await inputOf(Open, "--input -", { stdin: "{name: a, more: b}" }, { args: ["name"] })).toEqual({
      name: "a",
      more: "b"
    })
  })

  it("does not share stdin with another flag", async () => {
    const child = SchemaCommand.make("add", Order).pipe(Command.withHandler(() => Effect.void))
    const app = Command.make("app", { note: Flag.fileText("note") }).pipe(Command.withSubcommands([child]))
    expect((await run(app, "add --note - --input -", { stdin: "title: a" })).stderr).toContain(
      "--input and --note cannot both read stdin"
    )
  })
})

describe("the command", () => {
  const Order = Struct({
    copyCount: S.annotated(Int, { description: "How many", examples: [1, 20] }),
    size: S.literals("small", "large"),
    wait: S.withDefault(S.durationFromMillis, Duration.seconds(5))
  })
  const order = SchemaCommand.make("app", Order).pipe(Command.withHandler(() => Effect.void))

  it("has help, completion and config explain", async () => {
    const app = order.pipe(...settings, withCompletion(), withConfigCommands())
    const help = (await run(app, "--help")).stdout.replace(/\s+/g, " ")
    expect(help).toContain("--copy-count <integer> How many, such as 1 or 20 (required; env: APP_COPY_COUNT")
    expect(help).toContain("--wait <duration> (default: 5s;")
    expect((await run(app, "completion bash")).stdout).toMatch(/small.*large/s)
    const { stdout } = await run(app, "config explain", { env: { APP_SIZE: "large" } })
    expect(stdout).toMatch(/size +large +APP_SIZE\nwait +5s +default/)
    expect((await run(app, "config set copy-count x")).stderr).toContain("expected an integer")
  })

  it("lets the author change one flag", async () => {
    const change = (flag) =>
      flag.pipe(
        Flag.withName("copies"),
        Flag.withAlias("n"),
        Flag.withEnv("N"),
        Flag.withCompletion(Effect.succeed(["1"]))
      )
    const steps = [SchemaCommand.withField("copyCount", change)]
    expect(await inputOf(Order, "-n 2 --size small", {}, { steps })).toMatchObject({ copyCount: 2 })
    expect(await inputOf(Order, "--size small", { env: { N: "3" } }, { steps })).toMatchObject({ copyCount: 3 })
    expect(await inputOf(Order, "--input -", { stdin: "{copyCount: 4, size: small}" }, { steps })).toMatchObject({
      copyCount: 4
    })
    const { flags } = await Effect.runPromise(Help.describe(order.pipe(...steps)))
    expect(flags[0]).toMatchObject({ spellings: ["--copies", "-n"], completion: "dynamic" })
    expect(() => order.pipe(SchemaCommand.withField("count", change))).toThrow('has no field "count"')
  })
})
