import * as Redacted from "effect/Redacted"
import { Arg, Command, Config, Env, Flag, Source, Stdio } from "effect-halyard"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { schemas } from "../major.js"
import { load, run } from "../run.js"

const settings = [
  Command.withEnv(Env.prefix("MY_APP")),
  Command.withConfig(Config.flag("config"), Config.file("c.json", { optional: true }))
]
const loadWith = (inputs, line, env = {}, json = {}, ...steps) =>
  load(
    inputs,
    line,
    { env, files: { "c.json": JSON.stringify(json, null, 2), "/run/token": "from-file\n" } },
    ...settings,
    ...steps
  )

describe("precedence", () => {
  it("goes by presence and not by truthiness", async () => {
    const inputs = {
      on: Flag.boolean("on").pipe(Flag.withDefault(true)),
      n: Flag.integer("n").pipe(Flag.withDefault(5)),
      s: Flag.string("s").pipe(Flag.withDefault("x")),
      debug: Flag.boolean("debug")
    }
    const { input } = await loadWith(inputs, "", { MY_APP_DEBUG: "1", MY_APP_S: "" }, { on: false, n: 0, s: "" })
    expect(input).toEqual({ on: false, n: 0, s: "", debug: true })
    expect((await loadWith(inputs, "--no-debug", { MY_APP_DEBUG: "1" })).input.debug).toBe(false)
  })

  it("gives a list whole to the highest source", async () => {
    const tags = { tags: Flag.string("tag").pipe(Flag.repeated(), Flag.withDefault(["d"])) }
    expect((await loadWith(tags, "--tag a", { MY_APP_TAG: "b" }, { tag: ["c"] })).input.tags).toEqual(["a"])
    expect((await loadWith(tags, "", {}, { tag: [] })).input.tags).toEqual([])
  })

  it("can be reordered, and takes an author's source", async () => {
    const asked = []
    const vault = Source.make("the vault", (request) =>
      Effect.sync(() => {
        asked.push(request.key)
        return Option.fromNullishOr({ b: "vault", c: "vault" }[request.key])
      })
    )
    const inputs = { a: Flag.string("a"), b: Flag.string("b"), c: Flag.string("c"), d: Flag.string("d") }
    const env = { MY_APP_A: "env", MY_APP_B: "env", MY_APP_D: "env" }
    const { input } = await loadWith(inputs, "-c flag", env, { a: "file" }, Command.withPrecedence("config", vault))
    expect(input).toEqual({ a: "file", b: "vault", c: "flag", d: "env" })
    expect(asked).toEqual(["b", "d"])
  })

  it("lets a subcommand set its own", async () => {
    const child = Command.make("child", { x: Flag.string("x") }).pipe(
      Command.withHandler(({ x }) => Stdio.print(x)),
      Command.withEnv(Env.unprefixed)
    )
    const app = Command.make("app").pipe(Command.withSubcommands([child]), ...settings)
    expect((await run(app, "child", { env: { X: "own", MY_APP_X: "root" } })).stdout).toBe("own")
  })
})

describe("env", () => {
  it("prefers the command's own variable", async () => {
    const root = Command.make("app", { addr: Flag.string("listen-addr") })
    const show = Command.withHandler(() => Effect.flatMap(Command.input(root), ({ addr }) => Stdio.print(addr)))
    const app = root.pipe(
      Command.withSubcommands([Command.make("deploy").pipe(show), Command.make("other").pipe(show)]),
      ...settings
    )
    const env = { MY_APP_LISTEN_ADDR: "general", MY_APP_DEPLOY_LISTEN_ADDR: "own" }
    expect((await run(app, "deploy", { env })).stdout).toBe("own")
    expect((await run(app, "other", { env })).stdout).toBe("general")
  })

  it("reads only what is declared", async () => {
    const optional = Flag.withDefault("unset")
    const env = { A: "x", APP_A: "x", MY_APP_A: "x", SECOND: "2", MY_APP_WORD: "x", MY_APP_HELP: "1" }
    expect((await load({ a: Flag.string("a").pipe(optional) }, "", { env })).input.a).toBe("unset")
    expect((await loadWith({ a: Flag.string("a").pipe(Flag.withEnv("FIRST", "SECOND")) }, "", env)).input.a).toBe("2")
    expect((await loadWith({ w: Arg.string("word").pipe(optional) }, "", env, { word: "x" })).input.w).toBe("unset")
    expect((await loadWith({ w: Arg.string("word").pipe(Arg.withEnv("A")) }, "", env)).input.w).toBe("x")
    expect(
      (await loadWith({ w: Arg.string("word").pipe(Arg.withConfigKey("a.b")) }, "", {}, { a: { b: "y" } })).input.w
    ).toBe("y")
  })

  it("splits lists and never strings", async () => {
    const inputs = {
      s: Flag.string("s"),
      l: Flag.string("l").pipe(Flag.repeated()),
      p: Flag.string("p").pipe(Flag.repeated({ separator: ":" })),
      m: Flag.keyValue("m")
    }
    const { input } = await loadWith(inputs, "", {
      MY_APP_S: "a,b",
      MY_APP_L: "a\\,b,C:\\c",
      MY_APP_P: "a,b:c",
      MY_APP_M: "a=1,b=2"
    })
    expect(input).toEqual({ s: "a,b", l: ["a,b", "C:\\c"], p: ["a,b", "c"], m: { a: "1", b: "2" } })
  })

  it("reads a secret from <VAR>_FILE", async () => {
    const token = { token: Flag.redacted("token") }
    expect(Redacted.value((await loadWith(token, "", { MY_APP_TOKEN_FILE: "/run/token" })).input.token)).toBe(
      "from-file"
    )
    expect(
      Redacted.value((await loadWith(token, "", { MY_APP_TOKEN: "t", MY_APP_TOKEN_FILE: "/nope" })).input.token)
    ).toBe("t")
    expect(await loadWith(token, "", { MY_APP_TOKEN_FILE: "/nope" })).toMatchObject({
      exitCode: 78,
      stderr: "error: invalid value for --token: cannot read its file: it does not exist\n  from MY_APP_TOKEN_FILE\n"
    })
  })

  it("may name the config file", async () => {
    const world = {
      env: { MY_APP_CONFIG: "other.json" },
      files: { "other.json": '{"a": "other"}', "c.json": '{"a": "c"}' }
    }
    expect((await load({ a: Flag.string("a") }, "", world, ...settings)).input.a).toBe("other")
  })
})

it("tells a handler each origin and what was typed", async () => {
  const names = ["flag", "env", "file", "none"]
  const inputs = Object.fromEntries(names.map((name) => [name, Flag.string(name).pipe(Flag.withDefault(""))]))
  let seen
  const peek = Command.withHandler(() =>
    Effect.map(
      Effect.all([Effect.forEach([...names, "word", "v"], Command.origin), Command.typedFlags]),
      (all) => (seen = all)
    )
  )
  await loadWith(
    { ...inputs, v: Flag.count("verbose").pipe(Flag.withAlias("v")), word: Arg.string("word") },
    "--flag x -vv --verbose w",
    { MY_APP_ENV: "x" },
    { file: "x" },
    peek
  )
  expect(seen[0].map(Source.describe)).toEqual([
    "--flag",
    "MY_APP_ENV",
    "/c.json:2:11",
    "the default",
    "<word>",
    "--verbose"
  ])
  expect(Object.fromEntries(seen[1])).toEqual({ flag: 1, verbose: 3 })
})

describe("constraints", () => {
  const inputs = { json: Flag.boolean("json"), out: Flag.integer("out").pipe(Flag.optional) }
  const exclusive = Command.exclusive("json", "out")

  it("lets a typed flag beat its rival's variable", async () => {
    expect((await loadWith(inputs, "--json", { MY_APP_OUT: "bad" }, {}, exclusive)).input).toEqual({
      json: true,
      out: Option.none()
    })
    expect((await loadWith(inputs, "--no-json --out 1", {}, {}, exclusive)).exitCode).toBe(0)
  })

  it("names both rivals of one source", async () => {
    expect(await loadWith(inputs, "--json --out 1", {}, {}, exclusive)).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("--json and --out cannot be used together")
    })
    expect(await loadWith(inputs, "", { MY_APP_JSON: "1", MY_APP_OUT: "1" }, {}, exclusive)).toMatchObject({
      exitCode: 78,
      stderr: "error: --json (from MY_APP_JSON) and --out (from MY_APP_OUT) cannot be used together\n"
    })
  })

  it("meets a requirement from any source", async () => {
    const requires = Command.requires("json", "out")
    expect((await loadWith(inputs, "--json", {}, { out: 1 }, requires)).exitCode).toBe(0)
    expect((await loadWith(inputs, "", { MY_APP_JSON: "1" }, {}, requires)).stderr).toContain(
      "--json requires --out\n  from MY_APP_JSON"
    )
  })

  it("validates before any hook", async () => {
    const steps = [
      Command.withPreRun(() => Stdio.print("hook")),
      Command.validate(({ json }) => (json ? "no json today" : undefined))
    ]
    expect(await loadWith(inputs, "--json", {}, {}, ...steps)).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringContaining("error: no json today")
    })
    expect((await loadWith(inputs, "", {}, {}, ...steps)).stdout).toBe("hook")
  })
})

describe("errors", () => {
  const inputs = { replicas: Flag.integer("replicas"), region: Flag.string("region"), zone: Flag.string("zone") }

  it("reports all of a run's together", async () => {
    expect(await loadWith(inputs, "--regoin us", { MY_APP_REPLICAS: "abc" })).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: `error: unknown flag --regoin
  did you mean --region?
error: invalid value "abc" for --replicas: expected an integer
  from MY_APP_REPLICAS
error: missing required flag --zone
  give it on the command line, or set MY_APP_ZONE or "zone" in a config file

Run 'app --help' for usage.
`
    })
  })

  it("exits with 78 when only settings are to blame", async () => {
    expect((await loadWith(inputs, "--region a --zone b", { MY_APP_REPLICAS: "abc" })).exitCode).toBe(78)
  })

  it("escapes control characters", async () => {
    const { stderr } = await loadWith(inputs, ["--replicas", "\x1b[2J\n\u202e", "--\x07x"])
    expect(stderr).toContain('"\\x1b[2J\\n\\u202e"')
    expect(stderr).toContain("--\\x07x")
  })

  it("warns about a deprecated flag", async () => {
    const old = { old: Flag.boolean("old").pipe(Flag.deprecated("use --new")) }
    expect(await loadWith(old, "--old")).toMatchObject({
      exitCode: 0,
      stderr: "warning: --old is deprecated: use --new\n"
    })
    expect((await loadWith(old, "")).stderr).toBe("")
  })

  const secret = "hunter2"
  const token = Flag.redacted("token")
  it.each([
    ["a schema", token.pipe(Flag.withSchema(schemas.literals("x"))), `--token ${secret}`],
    [
      "a check that repeats it",
      token.pipe(Flag.mapEffect((value) => Effect.fail(`bad ${Redacted.value(value)}`))),
      `--token ${secret}`
    ],
    [
      "a conversion that throws",
      token.pipe(Flag.map((value) => JSON.parse(Redacted.value(value)))),
      `--token ${secret}`
    ],
    [
      "a check that quotes a part",
      token.pipe(Flag.mapEffect((value) => Effect.fail(`bad ${Redacted.value(value).slice(0, 9)}`))),
      `--token ${secret}-and-more`
    ],
    ["lost dashes", token, `—token=${secret}`],
    ["a key in PEM", token, [`-----BEGIN KEY-----\n${secret}`]],
    ["a typo", token, `--tokn ${secret}`],
    ["a typo with =", token, `--tokn=${secret}`],
    ["a missing space", token, `--token${secret}`],
    ["a stray space", token, `--token= ${secret}`],
    ["a missing value before it", token, `--label --token=${secret}`],
    ["help", token.pipe(Flag.withDefault(Redacted.make(secret))), "--help"]
  ])("keeps a secret out of the output for %s", async (_, flag, line) => {
    const { stdout, stderr, input } = await loadWith({ flag, label: Flag.string("label").pipe(Flag.optional) }, line)
    expect(input).toBeUndefined()
    expect(stdout + stderr).toContain("--")
    expect(stdout + stderr).not.toContain(secret)
  })
})
