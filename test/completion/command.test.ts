import { Command, Flag } from "effect-halyard"
import { withCompletion } from "effect-halyard/extensions"
import { describe, expect, test } from "vitest"
import { run } from "../run.js"
import { makeApp } from "./app.js"

const app = makeApp("app")
// The required --token is unset as well.
const broken = { files: { "/app.json": "{" }, env: { APP_REGION: "nowhere", APP_SHELL: "zsh" }, terminal: true }

describe("completion", () => {
  test("shows how to install when no shell is named", async () => {
    const { exitCode, stdout } = await run(app, "completion", broken)
    expect(exitCode).toBe(0)
    for (const line of [
      'eval "$(app completion bash)"',
      'eval "$(app completion zsh)"',
      "app completion fish | source"
    ])
      expect(stdout).toContain(line)
  })

  test("refuses another shell", async () => {
    const { exitCode, stdout, stderr } = await run(app, "completion csh")
    expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" })
    expect(stderr).toContain("bash, zsh, fish")
  })

  test.each(["bash", "zsh", "fish"])("prints the same %s script whatever the settings are", async (shell) => {
    const { stdout } = await run(app, ["completion", shell])
    expect(await run(app, ["autocomplete", shell], broken)).toMatchObject({ exitCode: 0, stdout, stderr: "" })
    expect(stdout).toContain("--level")
    expect(stdout).not.toMatch(/unlisted|secret|[^\P{Cc}\n]/u)
  })

  test("the PowerShell script is ASCII, whatever the program is called", async () => {
    const { stdout } = await run(makeApp("né’s"), "completion powershell")
    expect(stdout).toMatch(/^[ -~\n]+$/)
  })

  test("the bash script has none of the constructs that came after 3.2, and nothing that evaluates", async () => {
    const code = (await run(app, "completion bash")).stdout.replace(/^\s*#.*$/gm, "")
    const newer = [
      /\b(compopt|mapfile|readarray|coproc)\b/,
      /\b(declare|local|typeset) -\w*[Aglnu]/,
      /\$\{\w+(\[[^\]]*\])?(,|\^|@[A-Za-z])/,
      /\[-\d+\]|\$\{\w+:[^:}]*: ?-\d/,
      /;;?&|\|&|&>>|\[\[? -v |printf -v \w+\[/
    ]
    for (const pattern of [...newer, /\b(eval|compgen|_init_completion|_filedir)\b/]) expect(code).not.toMatch(pattern)
  })

  test("on a subcommand, the script calls the hidden command there", async () => {
    const nested = Command.make("app").pipe(Command.withSubcommands([Command.make("self").pipe(withCompletion())]))
    expect((await run(nested, "self completion")).stdout).toContain("app self completion fish | source")
    expect((await run(nested, "self completion bash")).stdout).toContain('"$program" self __complete "$@"')
    expect((await run(nested, ["self", "__complete", "flag", "", "help", ""])).exitCode).toBe(0)
  })
})

describe("__complete", () => {
  const ask = (...words) => run(app, ["__complete", ...words], broken)

  test("prints one line a candidate, without hooks, handlers or control characters", async () => {
    expect(await ask("argument", "ask", "item", "")).toMatchObject({
      exitCode: 0,
      stdout: "\ncandidate\tfirst\tThe `touch pwned` one\ncandidate\tfine\t\n",
      stderr: ""
    })
  })

  test("passes the words on untouched", async () => {
    const { stdout } = await ask("flag", "ask", "e", "--help", "--", "-h", "")
    expect(stdout).toBe("\ncandidate\t--help+--+-h+\t\n")
  })

  test.each([
    ["a failure", "ask", "broken"],
    ["a prompt", "ask", "prompting"],
    ["a flag that is gone", "ask", "gone"],
    ["a command that is gone", "cluster gone", "word"]
  ])("answers %s with no candidates", async (_, command, name) => {
    expect(await ask("flag", command, name, "")).toMatchObject({ exitCode: 0, stdout: "\n", stderr: "" })
  })

  test("completes a line with whole words, given as arguments or in a variable", async () => {
    const stdout = "\ncandidate\t--region=us\t\n"
    expect(await ask("line", "--region=u", "deploy")).toMatchObject({ exitCode: 0, stdout, stderr: "" })
    const env = { HALYARD_COMPLETE_LINE: '["--region=u","deploy"]' }
    expect(await run(app, "__complete line", { env })).toMatchObject({ exitCode: 0, stdout })
  })

  test("imports no lazy handler and builds no lazy layer for a line", async () => {
    const imports = []
    const importing = (name) => async () => imports.push(name)
    const lazy = Command.make("app", { size: Flag.choice("size", ["big"]) }).pipe(
      Command.withLazyHandler(importing("handler")),
      withCompletion()
    )
    const { stdout } = await run(lazy, "__complete line b --size", { lazyLayer: importing("layer") })
    expect([stdout, imports]).toEqual(["\ncandidate\tbig\t\n", []])
  })

  test("is not in the help", async () => {
    const { stdout } = await run(app, "--help")
    expect(stdout).toContain("completion")
    expect(stdout).not.toContain("__complete")
  })
})
