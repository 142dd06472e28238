import { spawnSync } from "node:child_process"
import { mkdirSync, readdirSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import * as Data from "effect/Data"
import { Arg, Cli, Command, Config, Env, Flag, Help } from "effect-halyard"
import { withDocs } from "effect-halyard/extensions"
import { toJson, toManPages, toMarkdown } from "effect-halyard/extensions/docs"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { TestClock, testClock } from "../major.js"
import { cleanEnv, scratch } from "../process.js"
import { run } from "../run.js"

class Unreachable extends Data.TaggedError("Unreachable") {}

const deploy = Command.make("deploy", {
  service: Arg.string("service").pipe(Arg.withDescription("What to roll out")),
  replicas: Flag.integer("replicas").pipe(Flag.withDefault(1), Flag.withDescription("How many")),
  wait: Flag.boolean("wait").pipe(Flag.withDefault(true)),
  token: Flag.redacted("token").pipe(Flag.withEnv("TOKEN")),
  debug: Flag.boolean("debug").pipe(Flag.hidden)
}).pipe(
  Command.withDescription("Roll out a service"),
  Command.withDetails("Starts the new one.\nStops the old one.\n\n  old -> new"),
  Command.withAlias("up"),
  Command.withExample("ship deploy api", "The usual way"),
  Command.withHandler(() => new Unreachable()),
  Command.withExitCodes({ Unreachable: 69 })
)
const logs = Command.make("logs", { follow: Flag.boolean("follow") })
const ship = Command.make("ship", {
  region: Flag.choice("region", ["eu", "us"]).pipe(Flag.withAlias("r"))
}).pipe(
  Command.withSubcommands([
    deploy,
    Command.lazy("logs", "Show the logs", async () => logs),
    Command.make("internal").pipe(Command.hidden)
  ]),
  Command.withEnv(Env.prefix("SHIP")),
  Command.withConfig(Config.project())
)
const dated = { date: "2024-02-29", version: "1.2.3" }
const app = ship.pipe(withDocs(dated))

const infoOf = (command) => Effect.runPromise(Help.describe(command))
const named = (name, ...children) => Command.make(name).pipe(Command.withSubcommands(children.map((c) => named(c))))
const header = (page) => page.split("\n")[0]

/** A command with this text in every place that takes one. */
const saying = (text) =>
  Command.make("app", {
    arg: Arg.string("arg").pipe(Arg.withDescription(text)),
    flag: Flag.string("flag").pipe(Flag.withDescription(text), Flag.withPlaceholder(text), Flag.withDefault(text))
  }).pipe(
    Command.withDescription(text),
    Command.withDetails(text),
    Command.withUsage(text),
    Command.withExample(text, text),
    Command.withSubcommands([Command.make("sub").pipe(Command.withDescription(text))])
  )

const under = (name, group) => Command.make(name).pipe(Command.withGroup(group))
const tool = Command.make("tool", {
  color: Flag.string("color").pipe(
    Flag.withPlaceholder("when"),
    Flag.withImplicitValue("always"),
    Flag.optional,
    Flag.withGroup("Looks")
  ),
  force: Flag.boolean("force").pipe(Flag.commandLineOnly, Flag.withGroup("Danger")),
  level: Flag.integer("O").pipe(Flag.withImplicitValue("1"), Flag.optional, Flag.withGroup("Looks"))
}).pipe(
  withDocs(dated),
  Command.withSubcommands([under("send", "Work"), under("who", "Account"), under("undo", "Work")]),
  Command.withDefaultSubcommand(
    Command.make("post", {
      body: Flag.fileText("body").pipe(Flag.optional),
      id: Arg.string("id").pipe(Arg.optional)
    }).pipe(
      Command.atLeastOne("body", "id"),
      Command.deprecated("use send"),
      Command.withHandler(() => new Unreachable()),
      Command.withExitCodes({ Unreachable: 69 })
    )
  ),
  Command.withFallback(() => Command.decline)
)

/** A command with this text as its headings and as its subcommand's advice. */
const headed = (text) =>
  Command.make("app", { flag: Flag.boolean("flag").pipe(Flag.withGroup(text)) }).pipe(
    Command.withSubcommands([under("sub", text).pipe(Command.deprecated(text))])
  )

const hasMandoc = spawnSync("mandoc", { input: "" }).error === undefined
if (!hasMandoc) console.warn("mandoc is not installed: skipping the tests that lint and render man pages")

const mandoc = (input, ...args) => spawnSync("mandoc", args, { input, encoding: "utf8", env: cleanEnv() })
const rendered = (page) => mandoc(page, "-T", "utf8", "-O", "width=200").stdout.replace(/.\x08/gu, "")
const squeezed = (text) => text.replace(/\s+/g, " ").trim()
const expectClean = (pages) => {
  expect(pages.length).toBeGreaterThan(0)
  for (const { text } of pages) expect(mandoc(text, "-T", "lint")).toMatchObject({ status: 0, stdout: "", stderr: "" })
}

describe.skipIf(!hasMandoc)("man pages, read by mandoc", () => {
  it.each([undefined, dated, { date: "2024-02-29T23:59:59Z" }, { date: "March 5, 2024", version: '"1" \\é\n' }])(
    "pass the linter with the options %j",
    async (options) => expectClean(toManPages(await infoOf(app), options))
  )

  it("pass the linter with today's date", async () => {
    const { files } = await run(ship.pipe(withDocs()), "docs man --dir /man")
    expectClean(Object.values(files).map((text) => ({ text })))
  })

  it("say all that is known of a command", async () => {
    const text = rendered((await run(app, "docs man deploy")).stdout)
    expect(text.match(/^[A-Z ]*[A-Z]$/gm)).toEqual([
      ...["NAME", "SYNOPSIS", "DESCRIPTION", "ALIASES", "ARGUMENTS", "OPTIONS", "INHERITED OPTIONS"],
      ...["ENVIRONMENT", "EXIT STATUS", "EXAMPLES", "SEE ALSO"]
    ])
    expect(text).toMatch(/ Starts the new one\.\n +Stops the old one\.\n\n +old -> new\n/)
    for (const part of [
      "NAME ship-deploy - Roll out a service",
      "SYNOPSIS ship deploy --token <secret> [flags] <service>",
      "ALIASES up",
      "<service> What to roll out (required",
      "--replicas <integer> How many (default: 1; config key: replicas)",
      "--[no-]wait",
      "-r, --region <choice> (required; one of: eu, us",
      "SHIP_REPLICAS, SHIP_DEPLOY_REPLICAS Sets --replicas",
      "TOKEN_FILE Names a file that holds --token",
      "69 Unreachable",
      "EXAMPLES The usual way ship deploy api",
      "SEE ALSO ship(1) ship 1.2.3 2024-02-29"
    ]) {
      expect(squeezed(text)).toContain(part)
    }
    expect(text).not.toContain("debug")
  })

  it("list subcommands and refer to their pages", async () => {
    const text = squeezed(rendered((await run(app, "docs man")).stdout))
    expect(text).toContain("COMMANDS deploy, up Roll out a service logs Show the logs More commands docs")
    expect(text).toContain("SEE ALSO ship-deploy(1), ship-logs(1), ship-docs(1)")
  })

  it("show headings, defaults, implicit values and constraints", async () => {
    const pages = toManPages(await infoOf(tool), dated)
    expectClean(pages)
    const [top, post] = ["tool.1", "tool-post.1"].map((name) =>
      squeezed(rendered(pages.find(({ file }) => file === name).text))
    )
    expect(top).toMatch(
      /COMMANDS A word that names no command may go to a fallback.* post \(default; deprecated: use send\)/
    )
    expect(top).toContain("Work send undo Account who More commands docs")
    expect(top).toContain("OPTIONS -h, --help Show this help Looks --color[=<when>] (alone: always) -O[<integer>]")
    expect(top).toContain("Danger --force (command line only)")
    expect(post).toContain("Give at least one of --body, <id>. DESCRIPTION This command is deprecated: use send")
    expect(post).toContain("--body <file> (- for stdin)")
    expect([top, post].map((text) => text.includes("69 Unreachable"))).toEqual([false, true])
  })

  it.each([".so x", 'a "b" \\fB \\" c\\', "one\n.SH two", "'né 日本", "long ".repeat(30)])(
    "keep the heading and advice %j as text",
    async (text) => {
      const pages = toManPages(await infoOf(headed(text)), dated)
      expectClean(pages)
      const [top, sub] = pages.map((page) => squeezed(rendered(page.text)))
      expect(top).toContain(`COMMANDS ${squeezed(text)} sub (deprecated: ${squeezed(text)}`)
      expect(top).toContain(`Show this help ${squeezed(text)} --flag`)
      expect(sub).toContain(`This command is deprecated: ${squeezed(text)} OPTIONS`)
    }
  )

  it.each([
    [".SH not a heading"],
    ["'br not a request"],
    ["one\n.so two\n'three\n.\n..\n  .four"],
    ['C:\\new \\fBbold\\fR \\" comment \\(em \\*x \\$1 and last \\'],
    ["a | b <c> &amp; `d` *e* _f_ # [g](h) ~i ^j \"k\" 'l' --m"],
    ["\n\nfirst  \n \n\n\nsecond \t\n\n"],
    ["tab\there\r\n\tindented"],
    [".word ".repeat(200)],
    [`a ${"x".repeat(500)} b`],
    ["naïve — 日本語 🚀 ".repeat(20)],
    ["bell\x07 \x1b[31m \0 \x7f \x85 \u202e \ud800", "bell\\x07 \\x1b[31m \\x00 \\x7f \\x85 \\u202e \\ud800"]
  ])("keep text as text: case %#", async (text, shown = text) => {
    const pages = toManPages(await infoOf(saying(text)), dated)
    expectClean(pages)
    // Name, usage, description, details, subcommand, argument, flag (3) and example (2).
    const bare = (text) => text.replace(/\s/g, "")
    expect(bare(rendered(pages[0].text)).split(bare(shown))).toHaveLength(11 + 1)
    expect(squeezed(rendered(pages[1].text))).toContain(`DESCRIPTION ${squeezed(shown)} OPTIONS`)
  })

  it.each(["", " ", "\n\n"])("pass the linter with the blank text %j", async (text) =>
    expectClean(toManPages(await infoOf(saying(text))))
  )

  it("pass the linter with odd command names", async () =>
    expectClean(toManPages(await infoOf(named(".café", "日本", 'a"b', "c\\d", "e".repeat(100))))))
})

describe("toManPages", () => {
  const filesOf = async (command) => toManPages(await infoOf(command)).map(({ file }) => file)

  it("gives a page for each visible command, lazy ones too", async () => {
    expect(await filesOf(ship)).toEqual(["ship.1", "ship-deploy.1", "ship-logs.1"])
  })

  it("gives each page a file of its own, inside the directory", async () => {
    const command = Command.make("a").pipe(
      Command.withSubcommands([named("b", "c"), named("b-c"), named("B"), named("x/../y")])
    )
    expect(await filesOf(command)).toEqual(["a.1", "a-b.1", "a-b-c.1", "a-b-c-2.1", "a-B-2.1", "a-x_.._y.1"])
  })

  it.each([
    [undefined, "1970-01-01"],
    ["2024-02-29T23:30:00-08:00", "2024-02-29"],
    ["March 5, 2024", "2024-03-05"]
  ])("writes the date %j as %s", async (date, day) => {
    expect(header(toManPages(await infoOf(ship), { date })[0].text)).toBe(
      `.TH "SHIP" 1 "${day}" "ship" "User Commands"`
    )
  })

  it("refuses a date that is none", async () => {
    const info = await infoOf(ship)
    expect(() => toManPages(info, { date: "soon" })).toThrow('"soon" is no date')
  })
})

describe("toMarkdown", () => {
  it("has a part for each command, with links both ways", async () => {
    const text = toMarkdown(await infoOf(ship))
    expect(text).toContain("- [`deploy, up`](#ship-deploy): Roll out a service\n")
    expect(text.slice(text.indexOf("## ship deploy"), text.indexOf("## ship logs"))).toMatchInlineSnapshot(`
      "## ship deploy

      Roll out a service

      Starts the new one.\\
      Stops the old one.

      \`\`\`text
        old -> new
      \`\`\`

      ### Usage

      \`\`\`text
      ship deploy --token <secret> [flags] <service>
      \`\`\`

      ### Aliases

      up

      ### Arguments

      - \`<service>\`: What to roll out (required)

      ### Flags

      - \`--replicas <integer>\`: How many (default: 1; config key: replicas)
      - \`--[no-]wait\`: (default: true; config key: wait)
      - \`--token <secret>\`: (required; config key: token)
      - \`-h, --help\`: Show this help

      ### Inherited flags

      - \`-r, --region <choice>\`: (required; one of: eu, us; config key: region)

      ### Environment

      - \`SHIP_REPLICAS, SHIP_DEPLOY_REPLICAS\`: Sets --replicas
      - \`SHIP_WAIT, SHIP_DEPLOY_WAIT\`: Sets --wait
      - \`TOKEN\`: Sets --token
      - \`TOKEN_FILE\`: Names a file that holds --token
      - \`SHIP_REGION, SHIP_DEPLOY_REGION\`: Sets --region

      ### Exit codes

      - \`0\`: Success
      - \`1\`: An error that has no code of its own
      - \`2\`: A wrong command line, or a missing value
      - \`69\`: Unreachable
      - \`78\`: A bad environment variable or config file

      ### Examples

      The usual way

      \`\`\`text
      ship deploy api
      \`\`\`

      See also [\`ship\`](#ship).

      "
    `)
  })

  it.each([
    ["a | b <c> \\ &amp;", "a \\| b \\<c\\> \\\\ \\&amp;"],
    ["`a` *b* _c_ d_e [f](g) ~h~ $i$", "\\`a\\` \\*b\\* \\_c\\_ d_e \\[f\\](g) \\~h\\~ \\$i\\$"],
    ["# a\n- b\n+ c\n1. d\n===", "\\# a\\\n\\- b\\\n\\+ c\\\n1\\. d\\\n\\==="],
    [".dot\x1b  \n\n\nnext", ".dot\\\\x1b\n\nnext"]
  ])("keeps %j as text", async (text, written) => {
    expect(toMarkdown(await infoOf(saying(text)))).toContain(`## app sub\n\n${written}\n\n### Usage`)
  })

  it("puts the author's headings below the sections, and the extensions' last", async () => {
    const text = toMarkdown(await infoOf(tool))
    expect(text.slice(0, text.indexOf("## Exit codes")).match(/^#.*/gm)).toEqual([
      ...["# tool", "## Usage", "## Commands", "### Work", "### Account", "### More commands"],
      ...["## Flags", "### Looks", "### Danger"]
    ])
    expect(text).toContain("- [`post`](#tool-post): (default; deprecated: use send)\n")
    expect(text).toContain("- `--color[=<when>]`: (alone: always)\n")
    expect(text).toContain("\n\nGive at least one of --body, \\<id\\>.\n\n")
  })

  it("keeps headings and advice as text", async () => {
    const text = toMarkdown(await infoOf(headed("*a* <b>\n# c #")))
    const written = "\\*a\\* \\<b\\> \\# c \\#"
    expect(text).toContain(`### ${written}\n\n- [\`sub\`](#app-sub): (deprecated: ${written})\n`)
    expect(text).toContain(`This command is deprecated: ${written}\n`)
  })

  it("links past an author's heading that has a page's anchor", async () => {
    expect(toMarkdown(await infoOf(headed("App sub")))).toContain("[`sub`](#app-sub-2)")
  })

  it("says which parameters are a hidden default's", async () => {
    const child = Command.make("run", { fast: Flag.boolean("fast"), job: Arg.string("job") }).pipe(Command.hidden)
    const text = toMarkdown(await infoOf(named("app", "other").pipe(Command.withDefaultSubcommand(child))))
    expect(text).toContain("- `<job>`: (required; only without a command)\n")
    expect(text).toContain("- `--fast`: (only without a command)\n- `-h, --help`: Show this help\n")
  })

  it("fences code with more backticks than it holds", async () => {
    const text = toMarkdown(await infoOf(saying("```")))
    expect(text).toContain("````text\n```\n````")
    expect(text).toContain("- ```` --flag <```> ````: \\`\\`\\`")
  })

  it("links to the right one of two headings that share an anchor", async () => {
    const command = Command.make("a").pipe(Command.withSubcommands([named("b", "c"), named("b-c")]))
    expect(toMarkdown(await infoOf(command)).match(/\[`(b-)?c`\].*/g)).toEqual(["[`b-c`](#a-b-c-1)", "[`c`](#a-b-c)"])
  })
})

describe("toJson", () => {
  it("keeps the fields of format 1", async () => {
    const { formatVersion, command } = JSON.parse(toJson(await infoOf(ship)))
    expect(formatVersion).toBe(1)
    expect(command.subcommands.map(({ name }) => name)).toEqual(["deploy", "logs"])
    expect(command.subcommands[0]).toMatchObject({
      path: ["ship", "deploy"],
      aliases: ["up"],
      description: "Roll out a service",
      details: expect.stringContaining("Starts"),
      usage: ["ship deploy --token <secret> [flags] <service>"],
      runnable: true,
      args: [{ kind: "argument", name: "service", required: true }],
      inheritedFlags: [{ spellings: ["--region", "-r"], choices: ["eu", "us"] }],
      examples: [{ command: "ship deploy api", description: "The usual way" }],
      exitCodes: [{ code: 69, tag: "Unreachable" }],
      subcommands: []
    })
    expect(command.subcommands[0].flags[0]).toMatchObject({
      kind: "flag",
      name: "replicas",
      spellings: ["--replicas"],
      type: "integer",
      placeholder: "integer",
      description: "How many",
      required: false,
      repeated: false,
      rest: false,
      negatable: false,
      default: "1",
      choices: null,
      env: ["SHIP_REPLICAS", "SHIP_DEPLOY_REPLICAS"],
      configKey: "replicas",
      secret: false,
      deprecated: null,
      completion: "none"
    })
  })

  it("has headings, defaults, implicit values and constraints", async () => {
    const { command } = JSON.parse(toJson(await infoOf(tool)))
    expect(command).toMatchObject({ defaultSubcommand: "post", hasFallback: true, group: null })
    expect(command.flags.slice(0, 2)).toMatchObject([
      { implicit: "always", group: "Looks", local: null },
      { commandLineOnly: true, implicit: null }
    ])
    expect(command.subcommands.at(-1)).toMatchObject({
      deprecated: "use send",
      atLeastOne: [["--body", "<id>"]],
      flags: [{ readsFile: true }, { readsFile: null }]
    })
  })

  it("writes null for the optional fields that a record lacks", async () => {
    const nulls = (names) => Object.fromEntries(names.split(" ").map((name) => [name, null]))
    const param = nulls("implicit group commandLineOnly readsFile local")
    const command = nulls("group deprecated defaultSubcommand hasFallback atLeastOne")
    const info = await infoOf(ship)
    const bare = JSON.parse(JSON.stringify(info, (key, value) => (key in param || key in command ? undefined : value)))
    const written = JSON.parse(toJson(bare)).command
    const [child] = written.subcommands
    expect([written, child]).toMatchObject([command, command])
    expect([child.args[0], child.flags[0], child.inheritedFlags[0]]).toMatchObject([param, param, param])
    expect(toMarkdown(bare)).toBe(toMarkdown(info))
  })

  it("gives text back exactly", async () => {
    const text = '.a\\ | <b> "c"\n\x1b 日本 '
    expect(JSON.parse(toJson(await infoOf(saying(text)))).command.description).toBe(text)
  })
})

describe("withDocs", () => {
  it("prints what the plain functions give, without a required flag and despite a broken config file", async () => {
    const info = await infoOf(app)
    const pages = toManPages(info, dated)
    for (const [line, stdout] of [
      ["docs man", pages[0].text],
      ["docs man up", pages[1].text],
      ["docs markdown", toMarkdown(info)],
      ["docs json", toJson(info)]
    ]) {
      expect(await run(app, line, { files: { ".ship.json": "{" } })).toMatchObject({ exitCode: 0, stdout, stderr: "" })
    }
  })

  it("writes every page into a directory that it makes", async () => {
    const { exitCode, stdout, files } = await run(app, "docs man --dir share/man1", { cwd: "/build" })
    const pages = toManPages(await infoOf(app), dated)
    expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: "" })
    expect(files).toEqual(Object.fromEntries(pages.map(({ file, text }) => [`/build/share/man1/${file}`, text])))
  })

  it("writes only the pages from the named command down", async () => {
    const { files } = await run(named("a", "b").pipe(withDocs()), "docs man docs --dir /")
    expect(Object.keys(files).sort()).toEqual([
      "/a-docs-diff.1",
      "/a-docs-json.1",
      "/a-docs-man.1",
      "/a-docs-markdown.1",
      "/a-docs-skill.1",
      "/a-docs.1"
    ])
  })

  it("documents the subcommand that it is piped onto", async () => {
    const command = Command.make("a").pipe(Command.withSubcommands([named("b", "c").pipe(withDocs())]))
    expect(header((await run(command, "b docs man c")).stdout)).toContain('"A\\-B\\-C"')
    expect(JSON.parse((await run(command, "b docs json")).stdout).command.path).toEqual(["a", "b"])
  })

  it.each(["nope", "internal"])("has no page for %s", async (name) => {
    const { exitCode, stdout, stderr } = await run(app, `docs man ${name}`)
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" })
    expect(stderr).toContain(`error: unknown command "${name}"\n  ship has deploy, logs, docs\n`)
  })

  it.each([
    [{ "/man": "" }, "error: cannot create /man: it is not a directory\n"],
    [{ "/man/ship.1/": "" }, "error: cannot write /man/ship.1: "]
  ])("reports what it cannot write among %j", async (files, message) => {
    const { exitCode, stderr } = await run(app, "docs man --dir /man", { files })
    expect(exitCode).toBe(73)
    expect(stderr).toContain(message)
  })

  it("writes to a real disk, and says why it cannot", async () => {
    const write = (dir) => Cli.run(app, ["docs", "man", "logs", "--dir", dir]).pipe(Effect.provide(Node.layer))
    const refusal = async (dir) => (await Effect.runPromise(Effect.flip(write(dir)))).message
    const folder = scratch()
    await Effect.runPromise(write(join(folder, "a/b")))
    expect(readdirSync(join(folder, "a/b"))).toEqual(["ship-logs.1"])
    writeFileSync(join(folder, "file"), "")
    expect(await refusal(join(folder, "file/man"))).toBe(`cannot create ${folder}/file/man: not a directory`)
    mkdirSync(join(folder, "ship-logs.1"))
    expect(await refusal(folder)).toBe(`cannot write ${folder}/ship-logs.1: illegal operation on a directory`)
  })

  it("dates a page by the option, else SOURCE_DATE_EPOCH, else the clock", async () => {
    const dateOf = (options, env) =>
      TestClock.setTime(Date.UTC(2021, 5, 7, 23, 59)).pipe(
        Effect.andThen(Testing.run(ship.pipe(withDocs(options)), ["docs", "man"], { env })),
        Effect.map(({ stdout }) => header(stdout).split('"')[3]),
        Effect.provide(testClock),
        Effect.runPromise
      )
    expect(await dateOf(dated, { SOURCE_DATE_EPOCH: "1700000000" })).toBe("2024-02-29")
    expect(await dateOf({}, { SOURCE_DATE_EPOCH: "1700000000" })).toBe("2023-11-14")
    expect(await dateOf({}, {})).toBe("2021-06-07")
  })

  it.each(["today", "-1", "1.5", "9".repeat(20)])("refuses SOURCE_DATE_EPOCH=%s", async (value) => {
    const { exitCode, stderr } = await run(ship.pipe(withDocs()), "docs man", { env: { SOURCE_DATE_EPOCH: value } })
    expect(exitCode).toBe(78)
    expect(stderr).toContain(`invalid value "${value}" for SOURCE_DATE_EPOCH`)
  })
})
