import { Arg, Cli, Command, Flag, Stdio } from "effect-halyard"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { load, run } from "../run.js"

const inputs = {
  port: Flag.string("port").pipe(Flag.withAlias("p"), Flag.withDefault("none")),
  all: Flag.boolean("all").pipe(Flag.withAlias("a")),
  dry: Flag.boolean("dry-run").pipe(Flag.withAlias("d"), Flag.withDefault(true)),
  verbose: Flag.count("verbose").pipe(Flag.withAlias("v")),
  tags: Flag.string("tag").pipe(Flag.repeated()),
  words: Arg.string("word").pipe(Arg.repeated())
}
const absent = { port: "none", all: false, dry: true, verbose: 0, tags: [], words: [] }

describe("the grammar", () => {
  it.each([
    ...["--port 1", "--port=1", "-p 1", "-p1", "-p=1", "-port=1", "-port 1", "--port 2 -p 1"].map((line) => [
      line,
      { port: "1" }
    ]),
    ["--port=", { port: "" }],
    ["--port=a=b", { port: "a=b" }],
    ["-avp1", { all: true, verbose: 1, port: "1" }],
    ["-avp 1", { all: true, verbose: 1, port: "1" }],
    ["-vvv -v", { verbose: 4 }],
    ["--verbose=2 -v", { verbose: 3 }],
    ["-vv --no-verbose", { verbose: 0 }],
    ["--no-dry-run", { dry: false }],
    ["--dry-run=false -a=yes", { dry: false, all: true }],
    ["--help=no", {}],
    ["--all false", { all: true, words: ["false"] }],
    ["a --all - b", { all: true, words: ["a", "-", "b"] }],
    ["-- --all -- -h", { words: ["--all", "--", "-h"] }],
    ["--port -7 -7 -.5", { port: "-7", words: ["-7", "-.5"] }],
    ["--port --unknown", { port: "--unknown" }],
    ["--port -", { port: "-" }],
    ["--port=--all", { port: "--all" }],
    ["--tag a,b --tag c", { tags: ["a,b", "c"] }]
  ])("reads %s", async (line, expected) => {
    expect((await load(inputs, line)).input).toEqual({ ...absent, ...expected })
  })

  it.each([
    ["--port --dry-run", "--port needs a value\n  if the next word is the value, write --port=--dry-run"],
    ["--port -av", "write --port=-av"],
    ["--port --", "write --port=--"],
    ["--port", "--port needs a value"],
    ["--prot 1", "unknown flag --prot\n  did you mean --port?"],
    ["--verb", "unknown flag --verb\n  did you mean --verbose?"],
    ["-verbsoe", "unknown flag -verbsoe\n  did you mean --verbose?"],
    ["-ax", "unknown flag -x\n  if the word is an argument, put -- before it"],
    ["--no-port", "unknown flag --no-port"],
    ["--no-all=1", "--no-all takes no value"],
    ["--verbose=-1", "expected a count"]
  ])("refuses %s", async (line, message) => {
    const result = await load(inputs, line)
    expect(result).toMatchObject({ exitCode: 2, stdout: "", input: undefined })
    expect(result.stderr).toContain(message)
    expect(result.stderr).toMatch(/\n\nRun 'app --help' for usage\.\n$/)
  })

  it("gives a digit that is a flag to that flag", async () => {
    expect((await load({ one: Flag.boolean("1"), n: Arg.integer("n") }, "-1 -2")).input).toEqual({ one: true, n: -2 })
  })
})

describe("arguments", () => {
  const cp = { from: Arg.string("from").pipe(Arg.repeated({ min: 1 })), to: Arg.string("to") }

  it("lets a variadic come before a fixed one", async () => {
    expect((await load(cp, "a b c dir")).input).toEqual({ from: ["a", "b", "c"], to: "dir" })
    expect((await load(cp, "a")).stderr).toMatch(/^error: missing argument <to>\n\n/)
  })

  it("hands over the tail untouched", async () => {
    const exec = { quiet: Flag.boolean("quiet"), program: Arg.string("program"), rest: Arg.rest("args") }
    expect((await load(exec, "--quiet ls --all -- --quiet -h")).input).toEqual({
      quiet: true,
      program: "ls",
      rest: ["--all", "--", "--quiet", "-h"]
    })
    expect((await load({ rest: Arg.rest("args") }, "ls --all")).input.rest).toEqual(["ls", "--all"])
    expect((await load({ rest: Arg.rest("args") }, "-- --all")).input.rest).toEqual(["--all"])
  })

  it("refuses a surplus", async () => {
    expect((await load({ a: Arg.string("a") }, "1 2 3")).stderr).toContain(
      `unexpected argument "2" and 1 more\n  'app' takes only <a>`
    )
    expect((await load({ force: Flag.boolean("force") }, "force")).stderr).toContain("did you mean --force?")
    expect((await load({ force: Flag.boolean("force") }, "--force false")).stderr).toContain("as in --force=false")
  })
})

describe("subcommands", () => {
  const name = Flag.string("name").pipe(Flag.withDefault("-"))
  const root = Command.make("app", { name, loud: Flag.boolean("loud") })
  const echo = (label) =>
    Command.withHandler((input) =>
      Effect.flatMap(Command.input(root), (parent) => Stdio.print(JSON.stringify([label, parent, input])))
    )
  const add = Command.make("add", {
    name,
    url: Flag.string("url").pipe(Flag.withDefault("")),
    args: Arg.string("arg").pipe(Arg.repeated())
  }).pipe(echo("add"))
  const app = root.pipe(
    Command.withSubcommands([
      Command.make("remote").pipe(Command.withAlias("r"), Command.withSubcommands([add])),
      Command.make("stash", { what: Arg.string("what").pipe(Arg.withDefault("all")) }).pipe(
        echo("stash"),
        Command.withSubcommands([Command.make("pop").pipe(echo("pop"))])
      ),
      Command.make("secret").pipe(Command.hidden, echo("secret"))
    ])
  )
  const seen = async (line) => JSON.parse((await run(app, line)).stdout)

  it("takes a parent's flag before and after", async () => {
    for (const line of ["--loud remote add", "r --loud add", "remote add --loud"])
      expect((await seen(line))[1].loud).toBe(true)
  })

  it("gives a shared name to the child, else what the parent got", async () => {
    expect(await seen("--name p remote add --name c")).toMatchObject(["add", { name: "p" }, { name: "c" }])
    expect(await seen("--name p remote add")).toMatchObject(["add", { name: "p" }, { name: "p" }])
    expect(await seen("remote add --name c")).toMatchObject(["add", { name: "-" }, { name: "c" }])
  })

  it("gives a parent that would lack a shared flag what the child got", async () => {
    const region = Flag.string("region")
    const parent = Command.make("app", { region })
    const child = Command.make("go", { region }).pipe(
      Command.withHandler(() => Effect.flatMap(Command.input(parent), (input) => Stdio.print(input.region)))
    )
    expect((await run(parent.pipe(Command.withSubcommands([child])), "go --region a")).stdout).toBe("a")
  })

  it("passes no secret to a plain flag of the same name", async () => {
    const child = Command.make("go", { token: Flag.integer("token") }).pipe(Command.withHandler(() => Effect.void))
    const parent = Command.make("app", { token: Flag.redacted("token") }).pipe(Command.withSubcommands([child]))
    expect((await run(parent, "--token hunter2 go")).stderr).toMatch(/^error: missing required flag --token\n\n/)
  })

  it("ends flags at any depth", async () => {
    expect((await seen("-- remote add --quiet"))[2].args).toEqual(["--quiet"])
    expect((await seen("stash -- pop"))[2].what).toBe("pop")
  })

  it("runs a command's own handler unless a child is named", async () => {
    expect((await seen("stash"))[0]).toBe("stash")
    expect((await seen("stash x"))[2].what).toBe("x")
    expect((await seen("stash pop"))[0]).toBe("pop")
    expect((await seen("secret"))[0]).toBe("secret")
  })

  it("shows the help of a bare group", async () => {
    expect(await run(app, "remote")).toMatchObject({
      exitCode: 0,
      stderr: "",
      stdout: expect.stringContaining("app remote [flags] <command>")
    })
  })

  it("names an unknown command at any depth, and nothing after it", async () => {
    expect((await run(app, "remote adb --url x")).stderr).toBe(
      `error: unknown command "adb" for 'app remote'\n  did you mean add?\n\nRun 'app remote --help' for usage.\n`
    )
    expect((await run(app, "secrt")).stderr).not.toContain("did you mean")
    expect((await run(app, "--url x remote add")).stderr).toContain("it belongs to 'app remote add'")
    expect((await run(app, "add")).stderr).toContain("did you mean 'remote add'?")
  })

  it("does not take a line that runs nothing for a success", async () => {
    const leaf = Command.make("app", { project: Arg.string("project") })
    const group = leaf.pipe(
      Command.withSubcommands([
        Command.make("go").pipe(
          Command.withHandler(() => Effect.flatMap(Command.input(leaf), ({ project }) => Stdio.print(project)))
        )
      ])
    )
    expect(await run(leaf, "x")).toMatchObject({
      exitCode: 70,
      stderr: expect.stringContaining('"app" has no handler')
    })
    expect(await run(group, "x")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("'app' needs a command")
    })
    expect((await run(group, "x go")).stdout).toBe("x")
  })

  it("lets help win over every error", async () => {
    for (const line of ["nope --help", "--nope -h", "--name --help", "remote add --loud=7 -h"]) {
      expect(await run(app, line)).toMatchObject({ exitCode: 0, stderr: "", stdout: expect.stringContaining("Usage:") })
    }
  })

  it("lets an author's flag beat a built-in", async () => {
    const host = { host: Flag.string("host").pipe(Flag.withAlias("h")) }
    expect((await load(host, "-h db")).input).toEqual({ host: "db" })
    expect((await load(host, "--help")).stdout).toMatch(/\n {6}--help +Show this help/)
  })

  it("parses without any service", () => {
    const parsed = Result.getOrThrow(Cli.parse(app, ["--loud", "r", "add", "x", "--url=u"]))
    expect(parsed).toMatchObject({ path: ["remote", "add"], args: ["x"], help: false })
    expect(parsed.command.name).toBe("add")
    expect(Object.fromEntries(parsed.flags)).toEqual({ loud: ["true"], url: ["u"] })
    expect(Result.getOrThrow(Result.flip(Cli.parse(app, ["--nope"])))).toMatchObject({
      _tag: "UsageError",
      message: "unknown flag --nope"
    })
  })

  it("takes 200,000 arguments", async () => {
    const words = Array.from({ length: 200_000 }, (_, index) => String(index))
    expect((await load({ n: Arg.integer("n").pipe(Arg.repeated()) }, words)).input.n).toHaveLength(200_000)
  })
})
