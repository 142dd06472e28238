// PowerShell and Nushell ask the parser, so these rows also hold the other three scripts to it.
import { Arg, Command, Flag } from "effect-halyard"
import { withCompletion } from "effect-halyard/extensions"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"
import { makeApp } from "./app.js"
import { lineShells, openLineShell } from "./lineShell.js"
import { isInstalled, openShell, sessions } from "./shell.js"

const toggle = (name, alias = name[0]) => Flag.boolean(name).pipe(Flag.withAlias(alias))

/** A Tab after `a` tells how many words the arguments have taken. */
const leaf = (name) =>
  Command.make(name, {
    force: toggle("force"),
    color: toggle("color").pipe(Flag.withDefault(true)),
    noCache: Flag.boolean("no-cache"),
    verbose: Flag.count("verbose").pipe(Flag.withAlias("v")),
    level: Flag.count("belief"),
    tag: Flag.string("tag").pipe(Flag.withAlias("t"), Flag.optional),
    pager: Flag.string("pager").pipe(Flag.withImplicitValue("less"), Flag.optional),
    first: Arg.choice("first", ["a1"]),
    second: Arg.choice("second", ["a2"])
  }).pipe(Command.withHandler(() => Effect.void))

const group = (name, ...children) => Command.make(name).pipe(Command.withSubcommands(children))
const over = (name, child) => group(name, leaf("rm")).pipe(Command.withDefaultSubcommand(child))

const app = Command.make("app", { quiet: toggle("quiet") }).pipe(
  Command.withSubcommands([
    leaf("plain"),
    leaf("rm").pipe(Command.withBooleanWords),
    Command.lazy("lazy", "", async () => leaf("lazy").pipe(Command.withBooleanWords)),
    group("old", leaf("rm"), leaf("on")).pipe(Command.withBooleanWords),
    over("shown", leaf("push").pipe(Command.withBooleanWords)),
    over("veiled", leaf("push").pipe(Command.withBooleanWords, Command.hidden)),
    over("whole", leaf("push").pipe(Command.hidden)).pipe(Command.withBooleanWords)
  ]),
  withCompletion()
)

const taken = [
  ...["true", "yes", "y", "on", "1", "false", "no", "n", "off", "0"].map((word) => `rm --force ${word}`),
  "rm -f no",
  "rm -force no",
  "rm -vcf no",
  "rm --no-cache no",
  "rm --quiet no --color yes",
  "rm --force --color no",
  "rm --tag no",
  "lazy --force no",
  "old --quiet no rm --force no",
  "old --quiet on on",
  "shown --force no",
  "veiled --force no",
  "veiled --force --quiet no",
  "whole --quiet no"
]

const leftToArgument = [
  "rm --force FALSE",
  "rm --force nope",
  "rm --force '*'",
  "rm --force no no",
  "rm --force=no no",
  "rm -vf=no no",
  "rm --no-force no",
  "rm --no-color no",
  "rm --no-belief no",
  "rm --verbose 1",
  "rm --belief 1",
  "rm -fv 1",
  "rm -tf no",
  "rm --pager no",
  "plain --force no",
  "plain --quiet no",
  "shown --quiet no",
  "veiled --quiet no"
]

/** What is typed after the program's name, and the last word that results. */
const cases = [
  ...taken.map((line) => [`${line} a\t`, "a1"]),
  ...leftToArgument.map((line) => [`${line} a\t`, "a2"]),
  ["rm --force a\t", "a1"],
  ["rm --force -- no a\t", "a2"],
  ["rm --force fal\t", "fal"],
  ["old --quiet false r\t", "rm"],
  ["whole --quiet false r\t", "rm"],
  ["--quiet false ol\t", "ol"]
]

const completesIn = (title, command, open) =>
  describe.skipIf(!isInstalled(command))(title, () => {
    let session
    beforeAll(async () => {
      session = await open()
    })
    afterAll(() => session.close())

    test.each(cases)("completes %j", async (keys, last) => {
      expect((await session.enter(`app ${keys}`)).at(-1)).toBe(last)
    })
  })

for (const { title, shell, setUp } of sessions) {
  completesIn(title, shell, async () => {
    const { stdout: script } = await run(app, ["completion", shell])
    return openShell(shell, { files: { script }, setUp })
  })
}

for (const [shell, { command }] of Object.entries(lineShells)) {
  completesIn(shell, command, () => openLineShell(shell, { app, files: {} }))
}

test.each(["bash", "zsh", "fish"])("the %s script of a program without them has nothing for them", async (shell) => {
  expect((await run(makeApp("app"), ["completion", shell])).stdout).not.toMatch(/boolean|switches/)
})
