// PowerShell and Nushell, on the tables of the other shells.
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { compile } from "../process.js"
import { awkward, makeApp } from "./app.js"
import * as cases from "./cases.js"
import { app as dispatching } from "./dispatch.js"
import * as dispatchCases from "./dispatchCases.js"
import { lineShells, openLineShell } from "./lineShell.js"
import { isInstalled } from "./shell.js"

const bin = await compile("test/completion/bin.ts")

/** The rows that are written in the syntax of a POSIX shell, as each of these shells spells them. */
const common = {
  "deploy -f my\\ \t": "deploy -f 'my \t",
  "deploy -f sub\\ \t\t": "deploy -f 'sub \t\t",
  "deploy --word o\\'\t": "deploy --word \"o'\t"
}
const respelled = {
  // PowerShell calls no completer for a bare `-f` after `--`.
  powershell: { ...common, "move 1 -- -f\t": "move 1 -- '-f\t" },
  nushell: {
    ...common,
    "deploy 2>/dev/null api > out b\t": "deploy api b\t o> out",
    "deploy -f $HOME/not\t": "deploy -f ~/not\t"
  }
}

for (const [shell, { command }] of Object.entries(lineShells)) {
  describe.skipIf(!isInstalled(command))(shell, () => {
    const completes = async (session, keys, argv) => {
      const typed = `app ${respelled[shell][keys] ?? keys}`
      expect(await session.enter(typed)).toEqual(typeof argv === "string" ? argv.split(" ") : argv)
      expect(session.has("pwned")).toBe(false)
    }

    describe("one of everything", () => {
      let session
      beforeAll(async () => {
        session = await openLineShell(shell, { app: makeApp("app"), bin, files: cases.files })
      })
      afterAll(() => session.close())

      test.each([...cases.fixed, ...cases.dynamic, ...cases.onTheLine])("completes %j", (keys, argv) =>
        completes(session, keys, argv)
      )

      test.each(["", "'", '"'])("quotes every candidate after %j", async (quote) => {
        for (const word of awkward)
          await completes(session, `deploy --word ${quote}${word[0]}\t`, ["deploy", "--word", word])
      })

      test("never inserts a tilde that would be expanded", () =>
        completes(session, "deploy --tilde \t", "deploy --tilde ~root"))

      test("completes a word with a comma", async () => {
        await completes(session, "ask -e a,b\t", "ask -e a,b+ask+-e")
        await completes(session, "ask -e a,\t", "ask -e a,+ask+-e")
      })

      test("runs nothing that was typed", async () => {
        for (const line of ["ask -e (touch pwned) fir", 'ask -e "$(touch pwned)" fir', 'deploy -f "$(touch pwned)/'])
          await session.list(`app ${line}`)
        expect(session.has("pwned")).toBe(false)
      })

      test("calls the program as it was typed, on Node", async () => {
        expect(await session.enter("./real/app -C work ask --word n\t")).toEqual("-C work ask --word né日本".split(" "))
        expect(session.has(".real")).toBe(true)
      })

      test("lists what is visible, with descriptions", async () => {
        const commands = await session.list("app ")
        expect(commands.map(({ value }) => value).join(" ")).not.toMatch(/unlisted|__complete|rollout/)
        expect(commands).toContainEqual(
          expect.objectContaining({ value: "deploy", description: "Roll out: it's $(touch pwned) a\\b service" })
        )
        const flags = (await session.list("app deploy --")).map(({ value }) => value)
        expect(flags).toContain("--region")
        expect(flags).not.toContain("--secret")
      })

      test.runIf(shell === "nushell")("leaves other programs to the completer that was set before", async () => {
        expect(await session.list("other e")).toMatchObject([{ value: "earlier" }])
      })
    })

    describe("defaults and fallbacks", () => {
      let session
      beforeAll(async () => {
        const files = { "notes.txt": "", "bin/app-plug": "" }
        session = await openLineShell(shell, { app: dispatching, files, commands: { "app-plug": () => ({}) } })
      })
      afterAll(() => session.close())

      test.each([...dispatchCases.fixed, ...dispatchCases.dynamic])("completes %j", (keys, argv) =>
        completes(session, keys, argv)
      )
    })
  })
}
