import { Arg, Command, Flag } from "effect-halyard"
import { withCompletion } from "effect-halyard/extensions"
import { describe, expect, onTestFinished, test } from "vitest"
import * as Effect from "#seam/Effect"
import { compile } from "../process.js"
import { run } from "../run.js"
import { makeApp } from "./app.js"
import { isInstalled, openShell } from "./shell.js"

const bin = await compile("test/completion/bin.ts")
const scriptOf = async (command, shell) => (await run(command, ["completion", shell])).stdout
const open = async (shell, options) => {
  const session = await openShell(shell, { bin, setUp: "", ...options })
  onTestFinished(session.close)
  return session
}

const range = (length) => Array.from({ length }, (_, index) => index)
const large = Command.make("app").pipe(
  Command.withSubcommands(
    range(40).map((group) =>
      Command.make(`group${group}`).pipe(
        Command.withSubcommands(
          range(25).map((leaf) =>
            Command.make(`leaf${leaf}`, { mode: Flag.choice("mode", [`mode-${group}-${leaf}`]) }).pipe(
              Command.withHandler(() => Effect.void)
            )
          )
        )
      )
    )
  ),
  withCompletion()
)

const installed = Object.fromEntries(["bash", "zsh", "fish"].map((shell) => [shell, isInstalled(shell)]))

for (const shell of Object.keys(installed)) {
  describe.skipIf(!installed[shell])(shell, () => {
    test("keeps programs with odd and similar names apart", async () => {
      const names = ["my-app", "my.app", "my_app", "my:app", "o'app", 'q"app']
      const scripts = names.map((name, index) =>
        scriptOf(Command.make(name, { word: Arg.choice("word", [`word${index}`]) }).pipe(withCompletion()), shell)
      )
      const session = await open(shell, {
        programs: [...names, "otherapp"].map((name) => `bin/${name}`),
        files: { script: (await Promise.all(scripts)).join("") },
        setUp: "source ./script"
      })
      for (const [index, name] of names.entries()) {
        expect(await session.enter(`${name.replace(/['"]/, "\\$&")} wo\t`), name).toEqual([`word${index}`])
      }
      expect(await session.enter("otherapp word\t")).toEqual(["word"])
    })

    test("completes in a tree of a thousand commands", async () => {
      const session = await open(shell, { files: { script: await scriptOf(large, shell) }, setUp: "source ./script" })
      expect(await session.enter("app group39 leaf24 --mo\t\t")).toEqual(["group39", "leaf24", "--mode", "mode-39-24"])
    })

    test("asks the program for an alias of it", async () => {
      const alias = {
        bash: "alias a=app; complete -o nospace -F _halyard_app a",
        zsh: "alias a=app",
        fish: "alias a=app"
      }
      const files = { script: await scriptOf(makeApp("app"), shell) }
      const session = await open(shell, { files, setUp: `source ./script; ${alias[shell]}` })
      expect(await session.enter("a ask fir\t")).toEqual(["ask", "first"])
    })
  })
}

test.skipIf(!installed.zsh)("zsh autoloads the script from fpath, from the first Tab on", async () => {
  const session = await open("zsh", {
    files: { "functions/_app": await scriptOf(makeApp("app"), "zsh") },
    setUp: "fpath=(~/functions $fpath); autoload -Uz compinit; compinit -u -D"
  })
  expect(await session.enter("app dep\t")).toEqual(["deploy"])
  expect(await session.enter("app ask fir\t")).toEqual(["ask", "first"])
})

test.skipIf(!installed.fish)("fish autoloads the script from its completions folder", async () => {
  const files = { ".config/fish/completions/app.fish": await scriptOf(makeApp("app"), "fish") }
  expect(await (await open("fish", { files })).enter("app dep\t")).toEqual(["deploy"])
})
