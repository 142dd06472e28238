// Default subcommands, fallbacks and implicit values.
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { compile } from "../process.js"
import { run } from "../run.js"
import { app } from "./dispatch.js"
import { dynamic, fixed } from "./dispatchCases.js"
import { isInstalled, openShell, sessions } from "./shell.js"

const bin = await compile("test/completion/dispatchBin.ts")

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
