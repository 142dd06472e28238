import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { compile } from "../process.js"
import { run } from "../run.js"
import { awkward, makeApp } from "./app.js"
import { dynamic, files, fixed, onTheLine } from "./cases.js"
import { isInstalled, openShell, sessions } from "./shell.js"

const bin = await compile("test/completion/bin.ts")

for (const { title, shell, setUp } of sessions) {
  describe.skipIf(!isInstalled(shell))(title, () => {
    let session
    beforeAll(async () => {
      const { stdout: script } = await run(makeApp("app"), ["completion", shell])
      const programs = ["bin/app", "elsewhere/app"]
      session = await openShell(shell, { bin, programs, files: { ...files, script }, setUp })
    })
    afterAll(() => session.close())

    const completes = async (keys, argv, calls) => {
      const before = session.calls().length
      expect(await session.enter(`app ${keys}`)).toEqual(typeof argv === "string" ? argv.split(" ") : argv)
      expect(session.calls().length - before).toBe(calls)
      expect(session.has("pwned")).toBe(false)
      expect(session.screen()).not.toContain("_halyard")
    }

    test.each(fixed)("completes %j without starting Node", (keys, argv) => completes(keys, argv, 0))

    test.each(dynamic)("completes %j with one call of the program", (keys, argv) => completes(keys, argv, 1))

    test.each(onTheLine)("sees the line in %j", (keys, argv) => completes(keys, argv, keys.split("\t").length - 1))

    test.each(["", "'", '"'])("quotes every candidate after %j", async (quote) => {
      for (const word of awkward) {
        await completes(`deploy --word ${quote}${word[0]}\t`, ["deploy", "--word", word], 0)
      }
    })

    test("never inserts a tilde that would be expanded", async () => {
      await completes("deploy --tilde \t", shell === "fish" ? "deploy --tilde" : "deploy --tilde ~root", 0)
      await completes("deploy --tilde '~\t", "deploy --tilde ~root", 0)
    })

    test("runs nothing that was typed", async () => {
      const substitution = shell === "fish" ? "(touch pwned)" : "$(touch pwned)"
      // Ctrl-U drops the line, and the Tab is handled before it.
      for (const keys of [
        `ask -e ${substitution} fir`,
        `deploy -f "$(touch pwned)/`,
        `deploy --into "$(touch pwned)/`
      ]) {
        expect(await session.enter(`app ${keys}\t\x15app done`)).toEqual(["done"])
        expect(session.has("pwned")).toBe(false)
      }
    })

    test("calls the program as it was typed", async () => {
      for (const program of ["./elsewhere/app", "~/elsewhere/app"]) {
        expect(await session.enter(`A=1 ${program} ask fir\t`)).toEqual(["ask", "first"])
        expect(session.calls().at(-1)).toMatch(/elsewhere\/app$/)
      }
    })

    test("lists what is visible, with descriptions where the shell has them", async () => {
      const tabs = shell === "bash" ? "\t\t" : "\t"
      const commands = await session.list(`app ${tabs}`, "open")
      for (const name of ["deploy", "logs", "completion", "it's:v1.x-y"]) expect(commands).toContain(name)
      expect(commands).not.toMatch(/unlisted|__complete|rollout/)
      const flags = await session.list(`app deploy --${tabs}`, "--word")
      expect(flags).toContain("--region")
      expect(flags).not.toContain("--secret")
      const items = await session.list(`app ask fi${tabs}`, "first")
      expect(items.match(/\bfi\w+|\brst/g).sort()).toEqual(["fine", "first"])
      if (shell === "bash") return
      expect(commands).toContain("Roll out: it's $(touch pwned) a\\b service")
      expect(flags).toContain("Where to run")
      expect(items).toContain("The `touch pwned` one")
      expect(session.has("pwned")).toBe(false)
    })
  })
}
