// Default subcommands, fallbacks and implicit values.
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { compile } from "../process.js"
import { run } from "../run.js"
import { app } from "./dispatch.js"
import { isInstalled, openShell, sessions } from "./shell.js"

const bin = await compile("test/completion/dispatchBin.ts")

/** What is typed after the program's name, and the argv that results. A string stands for its words. */
const withDefault = (name) =>
  [
    ["dr\tne\t", "drop newest"],
    ["tr\t", "tracked"],
    ["--mess\tw\ttr\t", "--message wip tracked"],
    ["--message=w\t", "--message=wip"],
    ["-vmw\t", "-vmwip"],
    ["-vm w\t--verb\t--kin\t", "-vm wip --verbose --kind"],
    ["-v --kind soft dr\t", "-v --kind soft drop"],
    ["--unknown dr\t", "--unknown drop"],
    ["-m wip dr\t", "-m wip dr"],
    ["drop --mess\t", "drop --mess"],
    ["-- dr\t", "-- dr"],
    ["-- tr\t", "-- tracked"],
    ["-k \t", "-k soft"],
    ["-m wip -k \t", "-m wip -k index"],
    ["tracked -k \t", "tracked -k index"]
  ].map((row) => row.map((text) => `${name} ${text}`))

const fixed = [
  ...["shown", "veiled", "lazy", "nested"].flatMap(withDefault),
  ["shown pu\ttr\t", "shown push tracked"],
  ["veiled pu\t", "veiled pu"],
  ["flagless tracked dr\t", "flagless tracked dr"],
  ["argless -- dr\t", "argless -- drop"],
  ["--shor\t", "--short"],
  ["--short pai\t", "--short pai"],
  ["paint --shor\t", "paint --shor"],
  // Implicit values
  ["paint --col\tn\t", "paint --color north"],
  ["paint -vc n\t", "paint -vc north"],
  ["paint --color=n\tn\t", "paint --color=never north"],
  ["paint -cn\t", "paint -cnever"],
  ["paint -vc=a\t", "paint -vc=always"],
  ["paint --log=not\t", "paint --log=notes.txt"],
  ["paint --log notes\t", "paint --log notes"],
  ["paint --color --body not\tn\tnot\t", "paint --color --body notes.txt north notes.txt"],
  // Where a fallback has the line, or cannot have it
  ["plug pai\t", "plug pai"],
  ["plug --verb\t", "plug --verb"],
  ["plug --shor\t", "plug --shor"],
  ["-v plug -x not\t", "-v plug -x notes.txt"],
  ["-- plu\t", "-- plu"],
  ["both -m wip ex\t", "both -m wip ex"],
  ["takes ex\t", "takes ex"],
  ["takes here extra --verb\t", "takes here extra --verb"],
  ["paint ex\t", "paint ex"]
]

const dynamic = [
  ["shown --branch \t", "shown --branch topic"],
  ["veiled --branch=\t", "veiled --branch=topic"],
  ["lazy tracked \t", "lazy tracked mine"],
  ["nested tracked \t", "nested tracked mine"],
  ["shown --owner \t", "shown --owner parent"],
  ["shown tracked --owner \t", "shown tracked --owner child"],
  ["plu\t", "plug"],
  ["pai\t", "paint"],
  ["takes here ex\t", "takes here extra"],
  ["both x\t", ["both", "x$(touch pwned)"]],
  ["both tr\t", "both tracked"],
  ["both extra --mess\t", "both extra --mess"],
  ["both tracked --mess\t", "both tracked --message"]
]

for (const { title, shell, setUp } of sessions) {
  describe.skipIf(!isInstalled(shell))(title, () => {
    let session
    beforeAll(async () => {
      const { stdout: script } = await run(app, ["completion", shell])
      const programs = ["bin/app", "bin/app-plug"]
      session = await openShell(shell, { bin, programs, files: { "notes.txt": "", script }, setUp })
    })
    afterAll(() => session.close())

    const completes = async (keys, argv, asks) => {
      const before = session.calls().length
      expect(await session.enter(`app ${keys}`)).toEqual(typeof argv === "string" ? argv.split(" ") : argv)
      expect(session.calls().length > before).toBe(asks)
      expect(session.has("pwned")).toBe(false)
      expect(session.screen()).not.toContain("_halyard")
    }

    test.each(fixed)("completes %j without starting Node", (keys, argv) => completes(keys, argv, false))

    test.each(dynamic)("completes %j by asking the program", (keys, argv) => completes(keys, argv, true))

    test("lists a default's words beside its parent's, each once", async () => {
      const tabs = shell === "bash" ? "\t\t" : "\t"
      const words = await session.list(`app both ${tabs}`, "tracked")
      expect(words.match(/\b(drop|push|extra|tracked|line)\b/g).sort()).toEqual(["drop", "extra", "push", "tracked"])
      const flags = await session.list(`app veiled --${tabs}`, "--verbose")
      expect(flags.match(/--\w+/g).sort().join(" ")).toBe("--branch --help --keep --kind --message --owner --verbose")
    })

    test.skipIf(shell === "bash")("marks a deprecated command", async () => {
      expect(await session.list("app \t", "plug")).toContain("The former way (deprecated)")
    })
  })
}

describe("__complete fallback", () => {
  const ask = async (command) => (await run(app, ["__complete", "fallback", command, "", ""])).stdout

  test("prints the names that can reach the fallback", async () => {
    expect(await ask("both")).toBe("\ncandidate\textra\t\ncandidate\tx$(touch pwned)\t\n")
  })

  test.each(["shown", "gone"])("has none for %s", async (command) => {
    expect(await ask(command)).toBe("\n")
  })
})
