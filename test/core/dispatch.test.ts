// Default subcommands, fallbacks and plugins.
import { Arg, Cli, Command, Config, Env, Flag, Stdio } from "effect-halyard"
import { withConfigCommands, withCwd, withHelpCommand, withPlugins } from "effect-halyard/extensions"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

const echo = (name, inputs) =>
  Command.make(name, inputs).pipe(
    Command.withHandler((input) => Stdio.print([name, ...Object.values(input)].join(" ")))
  )
const said = async (app, line, world) => (await run(app, line, world)).output
const verbose = Flag.boolean("verbose").pipe(Flag.withAlias("v"))
const push = echo("push", {
  message: Flag.string("message").pipe(Flag.withAlias("m"), Flag.withDefault("-")),
  path: Arg.string("path").pipe(Arg.withDefault("."))
})
const rm = echo("rm", { dry: Flag.boolean("dry-run"), files: Arg.string("file").pipe(Arg.repeated()) })
const over = (child) =>
  Command.make("app", { verbose, tag: Flag.string("tag").pipe(Flag.optional) }).pipe(
    Command.withDefaultSubcommand(child),
    Command.withSubcommands([echo("list"), rm])
  )

describe.each([
  ["a default subcommand", push],
  ["a lazy one", Command.lazy("push", "", async () => push)]
])("%s", (_, child) => {
  const app = over(child)

  it.each([
    ["", "push - ."],
    ["-v", "push - ."],
    ["-m x", "push x ."],
    ["-vm x a", "push x a"],
    ["push -m x", "push x ."],
    ["-v list", "list"],
    ["-- list", "push - list"],
    ["-3", "push - -3"]
  ])("runs '%s' as '%s'", async (line, result) => {
    expect(await said(app, line)).toBe(result)
  })

  it("leaves --help to the parent", async () => {
    expect(await said(app, "--help")).toMatch(/Commands:\n {2}push +\(default\)\n {2}list/)
  })

  it.each([
    ["lst a", `unknown command "lst" for 'app'\n  did you mean list?\n\nRun 'app --help'`],
    ["a b", `unknown command "b" for 'app'`],
    ["--tag -m x", "--tag needs a value"],
    ["list -m x", "unknown flag -m"],
    ["--mesage x", "did you mean --message?"]
  ])("refuses '%s'", async (line, message) => {
    expect(await run(app, line)).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringContaining(message) })
  })
})

describe("a hidden default", () => {
  const child = echo("run", { token: Flag.string("token") }).pipe(Command.hidden)
  const app = over(child).pipe(
    Command.withEnv(Env.prefix()),
    Command.withConfig(Config.user()),
    withHelpCommand(),
    withConfigCommands()
  )

  it("gives the root flags that no other command accepts, lists or requires", async () => {
    expect([await said(app, "--token t"), await said(app, "list")]).toEqual(["run t", "list"])
    expect(await said(app, "list --help")).not.toContain("--token")
    expect(await said(app, "--token t list")).toContain('--token cannot come before the command "list"')
    expect(await said(app, "--tag --token t")).toContain("--tag needs a value")
    expect(await said(app, "")).toMatch(/missing required flag --token.*Run 'app --help'/s)
  })

  it("shows as its parent, in help and in config explain", async () => {
    const help = await said(app, "--help")
    expect(help).toMatch(
      /Usage:\n {2}app --token <string> \[flags\]\n {2}app \[flags\] <command>\n.*Flags:\n +--token/s
    )
    expect([await said(app, "--token t --help"), await said(app, "help")]).toEqual([help, help])
    expect(await said(over(Command.lazy("run", "", async () => child).pipe(Command.hidden)), "-h")).toContain(
      "--token <string>"
    )
    expect(await said(app, "config explain", { env: { APP_TOKEN: "t" } })).toMatch(/token +t +APP_TOKEN/)
  })

  it("cannot stand beside a handler", () => {
    expect(() => echo("app").pipe(Command.withDefaultSubcommand(child))).toThrow("it has a handler")
    expect(() => app.pipe(Command.withHandler(() => Effect.void))).toThrow("would never run")
  })
})

describe("-- before a subcommand's name", () => {
  const group = Command.make("app").pipe(Command.withSubcommands([rm]))

  it.each([
    [group, "app rm -- ..."],
    [over(push), "app push -- ..."]
  ])("is refused where a later word is a flag", async (app, literal) => {
    const result = await run(app, "-- rm a --dry-run")
    expect([result.exitCode, result.stdout]).toEqual([2, ""])
    expect(result.stderr).toContain(
      `whether --dry-run is a flag\n  for the flag, leave out that --; for an argument, write '${literal}'`
    )
  })

  it("is as ever otherwise", async () => {
    expect(await said(group, "-- rm a --other")).toBe("rm false a,--other")
    expect(await said(group, "rm -- a --dry-run")).toBe("rm false a,--dry-run")
  })
})

describe("a fallback", () => {
  const greet = Command.withFallback(({ name, args }) =>
    name === "hi" ? Stdio.print(JSON.stringify(args)) : Command.decline
  )
  const app = Command.make("app", { token: Flag.string("token") }).pipe(
    Command.withSubcommands([echo("list")]),
    Command.withPreRun(() => Effect.die("a hook ran")),
    greet
  )

  it("gets the later words untouched, with nothing loaded", async () => {
    expect(await said(app, "hi --help -- --token")).toBe('["--help","--","--token"]')
  })

  it("leaves the usual error, the next fallback or the default when it declines", async () => {
    expect(await run(app, "lst")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("did you mean list?") })
    const twice = app.pipe(Command.withFallback(({ name }) => Stdio.print(name)))
    expect([await said(twice, "hi"), await said(twice, "ho")]).toEqual(["[]", "ho"])
    expect([await said(over(push).pipe(greet), "hi"), await said(over(push).pipe(greet), "ho -m x")]).toEqual([
      "[]",
      "push x ho"
    ])
  })

  it("declines in each way of running, and moves by -C once", async () => {
    const where = over(
      Command.make("at", { word: Arg.string("word") }).pipe(
        Command.withHandler(() => Effect.flatMap(Stdio.cwd, Stdio.printLine))
      )
    ).pipe(greet, withCwd())
    const argv = ["-C", "a", "ho"]
    const all = Effect.all([
      Cli.run(where, argv),
      Cli.main(where, argv),
      Effect.provide(Cli.execute(where), Cli.layer(where, argv)),
      Testing.captured
    ])
    expect((await Effect.runPromise(Effect.provide(all, Testing.layer({ files: { "a/a/": "" } }))))[3].output).toBe(
      "/a\n/a\n/a\n"
    )
  })
})

describe("withPlugins", () => {
  const app = Command.make("app", { verbose }).pipe(Command.withSubcommands([echo("list")]), withPlugins())
  const plugin = ({ args }) => ({ stdout: args.join(), exitCode: 5 })
  const world = {
    env: { PATH: "/none:/bin" },
    files: { "/bin/app-foo": "", "/bin/app-list": "", "/bin/app-text": "" },
    commands: { "app-foo": plugin, "app-list": plugin, foo: plugin }
  }

  it("passes on words and status, and never shadows a command", async () => {
    expect(await run(app, "foo -v a", world)).toMatchObject({ exitCode: 5, output: "-v,a" })
    expect(await said(app, "list", world)).toBe("list")
    expect(await said(app, "--help", world)).toContain("Plugins:\n  foo\n\n")
  })

  it.each(["x/../foo", "x\\foo", "lst"])("runs nothing for %s", async (name) => {
    expect(await run(app, [name], world)).toMatchObject({
      exitCode: 2,
      spawned: [],
      stderr: expect.stringContaining("unknown command")
    })
  })

  it("has help run a plugin's own, and no other fallback", async () => {
    const helped = app.pipe(
      withHelpCommand(),
      Command.withFallback(() => Stdio.print("ran"))
    )
    expect(await run(helped, "help foo sub", world)).toMatchObject({ exitCode: 5, output: "sub,--help" })
    expect(await said(helped, "help list", world)).toContain("Usage:")
    expect(await said(helped, "help fooo", world)).toMatch(
      /^error: unknown command "fooo" for 'app'\n {2}did you mean foo\?/
    )
  })

  it("suggests a plugin", async () => {
    expect(await said(app, "fooo", world)).toMatch(/^error: unknown command "fooo" for 'app'\n {2}did you mean foo\?/)
    expect(await said(app, "--nope=1 fooo", world)).toMatch(/unknown flag --nope.*did you mean foo\?/s)
  })

  it("drops no flag in silence", async () => {
    expect(await run(app, "-v foo", world)).toMatchObject({
      spawned: [],
      stderr: expect.stringContaining("--verbose does not reach the plugin")
    })
  })

  it("looks on PATH alone on Windows", async () => {
    const windows = (files) => ({ platform: "windows", env: { Path: "C:\\bin" }, files, commands: world.commands })
    expect((await run(app, "foo", windows({ "C:\\bin\\app-foo.cmd": "" }))).spawned).toMatchObject([
      { command: "C:\\bin\\app-foo.cmd" }
    ])
    expect((await run(app, "foo", windows({ "app-foo.exe": "" }))).spawned).toEqual([])
  })
})

describe("a word that a default subcommand takes", () => {
  const world = { terminal: {}, env: { NO_COLOR: "1" } }

  it("gets a hint at a terminal where it is near a command's name, and still runs", async () => {
    expect(await run(over(push), "lst", world)).toMatchObject({
      exitCode: 0,
      stdout: "push - lst",
      stderr: `warning: "lst" is taken as an argument; did you mean 'app list'?\n`
    })
  })

  it.each([
    ["lst", {}],
    ["-- lst", world],
    ["push lst", world],
    ["notes.txt", world]
  ])("gets none for '%s' in %j", async (line, given) => {
    expect(await run(over(push), line, given)).toMatchObject({ exitCode: 0, stderr: "" })
  })
})
