import * as Duration from "effect/Duration"
import * as Redacted from "effect/Redacted"
import { Arg, Command, Env, Flag, Value } from "effect-halyard"
import * as v from "valibot"
import { describe, expect, it } from "vitest"
import { z } from "zod"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import { schemas } from "../major.js"
import { load } from "../run.js"

const given = async (flag, text, world) => {
  const result = await load({ x: flag }, [`--${flag.name}=${text}`], world)
  return result.exitCode === 0 ? result.input.x : result.stderr
}

describe("value types", () => {
  it.each([
    ["string", "000", "000"],
    ["string", "", ""],
    ["integer", "010", 10],
    ["integer", "-7", -7],
    ["integer", "-0", 0],
    ["integer", "9007199254740991", Number.MAX_SAFE_INTEGER],
    ["bigint", "9007199254740993", 9007199254740993n],
    ["float", "1.5e3", 1500],
    ["float", ".5", 0.5],
    ["url", "https://example.com:8080/a", new URL("https://example.com:8080/a")],
    ["date", "2024-02-29", new Date("2024-02-29T00:00:00Z")],
    ["date", "2024-01-31T09:30", new Date("2024-01-31T09:30:00Z")],
    ["date", "2024-01-31 00:30:00+02:00", new Date("2024-01-30T22:30:00Z")]
  ])("%s reads %j", async (type, text, value) => {
    expect(await given(Flag[type]("it"), text)).toStrictEqual(value)
  })

  it.each([
    ...["12abc", "1.5", "", " 1", "0x10", "1e3", "1_000"].map((text) => ["integer", text, "expected an integer"]),
    ["integer", "9007199254740992", "expected an integer between"],
    ["bigint", "", "expected an integer"],
    ...["NaN", "Infinity", "1e999", "1,5", ""].map((text) => ["float", text, "expected a number"]),
    ["duration", "30", "a duration needs a unit, as in 30s or 30ms"],
    ["duration", "-5s", "a duration cannot be negative"],
    ...["", "s", "1h30", "5 parsecs", "1.2.3s", "1s ", "1M"].map((text) => ["duration", text, "expected a duration"]),
    ["duration", `${"9".repeat(30)}d`, "the duration is too long"],
    ["boolean", "maybe", "expected true or false"],
    ...["example.com", "localhost:8080"].map((text) => ["url", text, "expected a URL"]),
    ...["2023-02-29", "01/02/2024", "2024-13-01", "1"].map((text) => ["date", text, "expected a date"])
  ])("%s refuses %j", async (type, text, reason) => {
    expect(await given(Flag[type]("it"), text)).toContain(`error: invalid value "${text}" for --it: ${reason}`)
  })

  it.each([
    ["1h30m", 5_400_000],
    ["250ms", 250],
    ["1.5s", 1500],
    ["2d", 172_800_000],
    ["0", 0],
    ["5 seconds", 5000],
    ["1 minute 30 seconds", 90_000],
    ["1h0m0s", 3_600_000],
    ["1500µs", 1.5]
  ])("reads the duration %s", async (text, millis) => {
    expect(Duration.toMillis(await given(Flag.duration("it"), text))).toBe(millis)
  })

  it("reads booleans in any case", async () => {
    for (const text of ["true", "1", "YES", "On", "t"]) expect(await given(Flag.boolean("it"), text)).toBe(true)
    for (const text of ["FALSE", "0", "no", "oFF", "F"]) expect(await given(Flag.boolean("it"), text)).toBe(false)
  })

  it("suggests the nearest choice", async () => {
    expect(await given(Flag.choice("it", ["json", "yaml"]), "jsno")).toContain(
      "one of json, yaml\n  did you mean json?"
    )
  })

  it("splits a pair at its first =, and takes any key", async () => {
    const { input } = await load({ x: Flag.keyValue("l") }, "-l a=b=c -l e= -l __proto__=1 -l a=z=y")
    expect(Object.entries(input.x)).toEqual([
      ["a", "z=y"],
      ["e", ""],
      ["__proto__", "1"]
    ])
    expect(await given(Flag.keyValue("it"), "=b")).toContain("expected key=value")
  })

  it("resolves and checks paths, a default's too", async () => {
    const world = { cwd: "/app", files: { "a.txt": "", "sub/": "" } }
    expect(await given(Flag.path("it"), "../new", world)).toBe("/new")
    expect(await given(Flag.path("it"), "~/x", { env: { HOME: "/h" } })).toBe("/h/x")
    expect(await given(Flag.path("it"), "~x", { env: { HOME: "/h" } })).toBe("/~x")
    expect(await given(Flag.file("it"), "a.txt", world)).toBe("/app/a.txt")
    expect(await given(Flag.file("it"), "-", world)).toBe("-")
    expect(await given(Flag.directory("it"), "sub/", world)).toBe("/app/sub")
    expect(await given(Flag.file("it"), "sub", world)).toContain("it is a directory")
    expect(await given(Flag.directory("it"), "a.txt", world)).toContain("it is not a directory")
    expect(await given(Flag.file("it"), "b.txt", world)).toContain("it does not exist")
    expect(await given(Flag.path("it"), "", world)).toContain("expected a path")
    expect((await load({ x: Flag.path("out").pipe(Flag.withDefault("dist")) }, "", world)).input.x).toBe("/app/dist")
  })

  it("follows Windows paths and env-name case in a Windows world", async () => {
    const world = { platform: "windows", cwd: "C:\\app", files: { "a.txt": "" }, env: { app_it: "sub/..\\a.txt" } }
    const { input } = await load({ x: Flag.file("it") }, "", world, Command.withEnv(Env.prefix()))
    expect(input.x).toBe("C:\\app\\a.txt")
  })

  it("takes an author's value type", async () => {
    const even = Value.make({
      name: "even",
      decode: (text) => (text % 2 ? Result.fail("expected an even number") : Result.succeed(+text))
    })
    expect(await given(Flag.make("it", even), "4")).toBe(4)
    expect(await given(Flag.make("it", even), "5")).toContain("expected an even number")
  })
})

describe("combinators", () => {
  it("gives each shape its nothing", async () => {
    const inputs = {
      on: Flag.boolean("on"),
      count: Flag.count("count"),
      list: Flag.string("list").pipe(Flag.repeated()),
      map: Flag.keyValue("map"),
      maybe: Flag.boolean("maybe").pipe(Flag.optional),
      color: Flag.boolean("color").pipe(Flag.withDefault(true)),
      rest: Arg.rest("rest")
    }
    expect((await load(inputs)).input).toEqual({
      on: false,
      count: 0,
      list: [],
      map: {},
      maybe: Option.none(),
      color: true,
      rest: []
    })
  })

  it("applies each step to the value as it is at that point", async () => {
    const flag = Flag.integer("n").pipe(
      Flag.map((n) => n * 2),
      Flag.repeated(),
      Flag.withDefault([1]),
      Flag.map((list) => list.join("+"))
    )
    expect((await load({ flag }, "-n 1 -n 2")).input.flag).toBe("2+4")
    expect((await load({ flag })).input.flag).toBe("1")
  })

  it("splits, counts and de-duplicates a list", async () => {
    const flag = Flag.string("it").pipe(Flag.repeated({ separator: ",", unique: true, min: 2, max: 3 }))
    expect(await given(flag, "a,b\\,c,a,d\\")).toEqual(["a", "b,c", "d\\"])
    expect(await given(flag, "a,a")).toContain("expected at least 2 values, got 1")
    expect(await given(flag, "a,b,c,d")).toContain("expected at most 3 values, got 4")
  })

  it("reports filter and mapEffect as invalid values", async () => {
    const port = Flag.integer("it").pipe(
      Flag.filter((n) => n < 100, "expected less than 100"),
      Flag.mapEffect((n) => (n === 13 ? Effect.fail(new Error("unlucky")) : Effect.succeed(-n)))
    )
    expect(await given(port, "5")).toBe(-5)
    expect(await given(port, "500")).toContain('invalid value "500" for --it: expected less than 100')
    expect(await given(port, "13")).toContain('invalid value "13" for --it: unlucky')
  })

  it.each([
    ["Effect Schema", schemas.positiveFromString],
    ["zod", z.string().transform(Number).pipe(z.number().positive())],
    [
      "async zod",
      z
        .string()
        .transform(Number)
        .refine(async (n) => n > 0)
    ],
    ["valibot", v.pipe(v.string(), v.transform(Number), v.minValue(1))]
  ])("decodes with %s", async (_, schema) => {
    const flag = Flag.string("it").pipe(Flag.withSchema(schema))
    expect(await given(flag, "4")).toBe(4)
    expect(await given(flag, "-4")).toMatch(/^error: invalid value "-4" for --it: \w+/)
  })

  it.each([
    ["text", schemas.minLength(3)],
    ["Redacted", schemas.redactedFromText(schemas.minLength(3))],
    ["RedactedFromSelf", schemas.redacted(schemas.minLength(3))]
  ])("keeps a secret redacted through a schema of %s", async (_, schema) => {
    const flag = Flag.redacted("it").pipe(Flag.withSchema(schema))
    expect(Redacted.value(await given(flag, "long"))).toBe("long")
    expect(await given(flag, "no")).toContain("invalid value for --it: it does not match its schema")
  })

  it("leaves the descriptor that it was given as it is", async () => {
    const base = Flag.string("name")
    base.pipe(Flag.withDefault("x"), Flag.withAlias("n"))
    expect((await load({ base })).stderr).toContain("missing required flag --name")
    expect((await load({ base }, "-n x")).stderr).toContain("unknown flag -n")
  })
})

it.each([
  ["declares --name twice", () => Command.make("app", { a: Flag.string("name"), b: Flag.integer("name") })],
  [
    "declares -n twice",
    () => Command.make("app", { a: Flag.string("n"), b: Flag.string("name").pipe(Flag.withAlias("n")) })
  ],
  ["declares <a> twice", () => Command.make("app", { a: Arg.string("a"), b: Arg.string("a") })],
  [
    "cannot follow an optional one",
    () => Command.make("app", { a: Arg.string("a").pipe(Arg.optional), b: Arg.string("b") })
  ],
  ["all the remaining words", () => Command.make("app", { a: Arg.rest("a"), b: Arg.string("b") })],
  [
    "can follow a repeated one",
    () => Command.make("app", { a: Arg.string("a").pipe(Arg.repeated()), b: Arg.rest("b") })
  ],
  [
    'two subcommands called "a"',
    () =>
      Command.make("app").pipe(
        Command.withSubcommands([Command.make("a"), Command.make("b").pipe(Command.withAlias("a"))])
      )
  ],
  ["from 1 to 255, and is 0", () => Command.withExitCodes({ _: 0 })],
  ["from 1 to 255, and is 256", () => Command.withExitCodes({ Oops: 256 })],
  ["without leading dashes", () => Flag.string("--name")],
  ["put repeated() before", () => Flag.string("a").pipe(Flag.withDefault(""), Flag.repeated())],
  ["0 <= min <= max", () => Flag.string("a").pipe(Flag.repeated({ min: 3, max: 2 }))],
  ['has no input "b"', () => Command.make("app", { a: Flag.boolean("a") }).pipe(Command.exclusive("a", "b"))],
  [
    "cannot be exclusive",
    () => Command.make("app", { a: Flag.boolean("a"), b: Flag.string("b") }).pipe(Command.exclusive("a", "b"))
  ],
  ["expected a Flag or an Arg", () => Command.make("app", { a: "a" })],
  ["may lack its ()", () => Command.make("app", { a: Flag.string("a").pipe(Flag.repeated) })],
  ["at least one value", () => Flag.choice("a", [])]
])("a broken description fails at once: %s", (message, describeIt) => {
  expect(describeIt).toThrow(message)
})
