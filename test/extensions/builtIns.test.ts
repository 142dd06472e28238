import * as Chunk from "effect/Chunk"
import * as Data from "effect/Data"
import * as DateTime from "effect/DateTime"
import * as Duration from "effect/Duration"
import * as HashMap from "effect/HashMap"
import * as Redacted from "effect/Redacted"
import { Command, Config, Env, Flag, Output, Stdio } from "effect-halyard"
import { withFormat, withHelpCommand, withLogLevel, withVersion } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import { parse } from "yaml"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import { run } from "../run.js"

const programOf = (effect, inputs = {}) =>
  Command.make("app", inputs).pipe(
    Command.withSubcommands([
      Command.make("db").pipe(Command.withSubcommands([Command.make("go").pipe(Command.withHandler(() => effect))]))
    ]),
    Command.withEnv(Env.prefix()),
    Command.withConfig(Config.project()),
    withHelpCommand(),
    withFormat(),
    withVersion({ version: "1.2.3", commit: "abc", date: new Date(0) })
  )
const app = programOf(Stdio.print("ran"), { token: Flag.redacted("token") })
const brokenFile = { files: { ".app.yaml": "[" } }

describe("withHelpCommand", () => {
  it("shows what --help shows, at any depth", async () => {
    for (const path of ["", "db", "db go"])
      expect(await run(app, `help ${path}`, brokenFile)).toEqual(await run(app, `${path} --help`, brokenFile))
  })

  it("suggests a command", async () => {
    expect(await run(app, "help db goo")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("did you mean go?")
    })
  })

  it("counts from the command that it was piped onto", async () => {
    const nested = Command.make("outer").pipe(Command.withSubcommands([app]))
    expect((await run(nested, "app help db")).stdout).toContain("outer app db [flags]")
  })
})

describe("withVersion", () => {
  it.each(["--version", "-v", "db go --version", "--nope -v"])("answers %s with nothing loaded", async (line) => {
    expect(await run(app, line, brokenFile)).toMatchObject({ exitCode: 0, stdout: "app version 1.2.3\n", stderr: "" })
  })

  it("adds the build", async () => {
    expect((await run(app, "version", brokenFile)).stdout).toBe(
      "app version 1.2.3\n  commit:   abc\n  date:     1970-01-01T00:00:00.000Z\n  runtime:  test\n"
    )
    expect(JSON.parse((await run(app, "version --format json")).stdout)).toMatchObject({
      name: "app",
      version: "1.2.3",
      commit: "abc"
    })
  })

  it("yields -v, and is not triggered by a setting", async () => {
    const verbose = programOf(Output.print("ran"), { verbose: Flag.count("verbose").pipe(Flag.withAlias("v")) })
    const world = {
      env: { APP_VERSION: "1", APP_FORMAT: "json" },
      files: { ".app.yaml": "version: true\nformat: json" }
    }
    expect(await run(verbose, "db go -v", world)).toMatchObject({ stdout: "ran\n", stderr: "" })
  })
})

describe("withFormat", () => {
  const printed = async (data, format = "text") =>
    (await run(programOf(Output.print(data)), `db go --format ${format}`)).stdout
  const cycle = {}
  cycle.self = cycle
  const data = {
    big: 2n ** 64n,
    wait: Duration.minutes(90),
    at: new Date(0),
    when: Option.getOrThrow(DateTime.make(0)),
    some: Option.some(1),
    none: Option.none(),
    token: Option.some(Redacted.make("hunter2")),
    url: new URL("https://example.com"),
    map: HashMap.make(["k", Chunk.make("no")]),
    cycle
  }
  const plain = {
    big: "18446744073709551616",
    wait: "1h30m",
    at: "1970-01-01T00:00:00.000Z",
    when: "1970-01-01T00:00:00.000Z",
    some: 1,
    none: null,
    token: "<redacted>",
    url: "https://example.com/",
    map: { k: ["no"] },
    cycle: { self: "<circular>" }
  }

  it("writes Effect's values sensibly in each format", async () => {
    expect(JSON.parse(await printed(data, "json"))).toEqual(plain)
    expect(parse(await printed(data, "yaml"), { version: "1.1", intAsBigInt: true })).toEqual({
      ...plain,
      big: 2n ** 64n,
      some: 1n
    })
    expect(await printed(data)).toMatch(
      /^big {4}18446744073709551616\nwait {3}1h30m\n.*none {3}-\ntoken {2}<redacted>\n.*map {4}k=\[no\]\n/s
    )
  })

  it("keeps the value of a Result", async () => {
    expect(JSON.parse(await printed(Result.succeed(1), "json"))).toEqual(Result.succeed(1).toJSON())
  })

  it("lets a huge cell stick out", async () => {
    const long = `東${"x".repeat(200_000)}`
    expect(
      await printed([
        { a: long, b: 1 },
        { a: "y", b: 2 }
      ])
    ).toBe(`A  B\n${long}  1\ny  2\n`)
  })

  it("aligns a table by display width, and escapes its cells", async () => {
    expect(
      await printed([
        { name: "東京", lastSeen: 1 },
        { name: "a\n\x1b", extra: [1, 2] }
      ])
    ).toBe("NAME     LAST SEEN  EXTRA\n東京     1          -\na\\n\\x1b  -          1, 2\n")
    expect([await printed([]), await printed([], "json"), await printed(["a", "b"])]).toEqual(["", "[]\n", "a\nb\n"])
  })

  class Down extends Data.TaggedError("Down") {}
  it.each([
    [new Down({ message: "no route" }), "db go", {}, { tag: "Down", message: "no route", exitCode: 1 }],
    [
      Effect.die(new Error("boom")),
      "db go",
      {},
      { tag: "Defect", exitCode: 70, stack: expect.stringContaining("boom") }
    ],
    [Effect.void, "db goo", {}, { tag: "UsageError", exitCode: 2, problems: [{ hint: "did you mean go?" }] }],
    [Effect.void, "db go", brokenFile, { tag: "SettingsError", exitCode: 78, problems: [{ origin: "/.app.yaml:1:2" }] }]
  ])("writes an error as JSON: %#", async (effect, line, world, error) => {
    const { stdout, stderr, exitCode } = await run(programOf(effect), `${line} --format json`, world)
    expect([stdout, exitCode, JSON.parse(stderr)]).toMatchObject(["", error.exitCode, { error }])
  })

  it("refuses an unknown format together with other errors", async () => {
    expect((await run(app, "db go --format xml")).stderr).toMatch(/"xml" for --format.*missing required flag --token/s)
  })
})

it.each([
  ["warn", "W"],
  ["WARNING", "W"],
  ["all", "DW"],
  ["DEBUG", "DW"],
  ["off", ""]
])("takes --log-level %s", async (level, shown) => {
  const app = Command.make("app", {}, () => Effect.andThen(Effect.logDebug("<D>"), Effect.logWarning("<W>")))
  const { stderr, exitCode } = await run(withLogLevel()(app), ["--log-level", level])
  expect([exitCode, stderr.match(/(?<=<)\w/g)?.join("") ?? ""]).toEqual([0, shown])
})

it("prints a version line of the author's", async () => {
  const app = Command.make("app").pipe(withVersion({ version: "1.2.3", text: "v1.2.3" }))
  expect((await run(app, "--version")).stdout).toBe("v1.2.3\n")
  expect((await run(app, "version")).stdout).toMatch(/^v1.2.3\n/)
})
