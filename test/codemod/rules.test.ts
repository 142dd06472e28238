// The codemod on small files: spellings and shapes that the two whole programs do not have.
import { spawnSync } from "node:child_process"
import { join } from "node:path"
import { parse } from "@ast-grep/napi"
import { describe, expect, it } from "vitest"
import { move } from "../../codemod/move.js"
import { major, root } from "../process.js"

const moved = (source) => move(source, (text) => parse("TypeScript", text).root())

const beta = 'import { Argument, Command, Flag, GlobalFlag, Prompt } from "effect/unstable/cli"\n'
const three = 'import { Args, Options } from "@effect/cli"\n'

// The codemod imports no Effect, so one major is enough.
describe.runIf(major.number === 4)("the codemod", () => {
  it.each([
    [beta, 'Flag.choice("a", ["x"]).pipe(Flag.between(1, 2))', "Flag.repeated({ min: 1, max: 2 })"],
    [beta, 'Argument.variadic(Argument.string("a"), { min: 1 })', 'Arg.string("a").pipe(Arg.repeated({ min: 1 }))'],
    [beta, 'Flag.file("a")', 'Flag.path("a")'],
    [beta, 'Flag.path("a", { pathType: "file", mustExist: true })', 'Flag.file("a")'],
    [beta, 'Flag.file("a", { mustExist })', "// TODO(halyard): Flag.path does not check"],
    [beta, "Flag.optional(a ? b : c)", "(a ? b : c).pipe(Flag.optional)"],
    [beta, 'GlobalFlag.setting("a")({ flag })', "Command.global(flag)"],
    [beta, "a.pipe(Command.withHidden)", "a.pipe(Command.hidden)"],
    [beta, 'Prompt.text({ message, default: "a" })', 'Prompt.text({ message, initial: "a" })'],
    [beta, "Prompt.autoComplete({ message, choices: [{ title, value }] })", "[{ label: title, value }]"],
    [beta, "Prompt.text({ ...options })", "OldPrompt.text({ ...options })"],
    [beta, 'Command.make("a", { b: { c } })', "// TODO(halyard): inputs are one flat record"],
    [beta, 'const f = (Flag) => Flag.file("a")', '(Flag) => Flag.file("a")'],
    [beta, 'const Arg = 1\nArgument.string("a")', 'HalyardArg.string("a")'],
    [beta, "export { Flag }", "export { OldFlag as Flag }"],
    [three, 'Args.file({ name: "a", exists: "yes" })', 'Arg.file("a")'],
    [three, 'Options.fileText("a")', 'OldOptions.fileText("a")'],
    ['import { Flag as F } from "effect/cli";\n', 'F.Int("a");', '"effect-halyard/v4";\nFlag.integer("a");'],
    ['import { text } from "@effect/cli/Options"\n', 'text("a")', 'Flag.string("a")'],
    [
      'import type { Flag } from "effect/cli"\n',
      "let a: Flag.Flag<1>",
      'import type { Flag } from "effect-halyard/v4"'
    ],
    ['import * as Cli from "effect/cli"\n', "Cli.Flag", "// TODO(halyard): import the modules"],
    ["", 'export { Flag } from "effect/cli"', "// TODO(halyard): import the modules"]
  ])("moves %s%s, and only once", (imports, code, expected) => {
    const once = moved(imports + code)
    expect(once).toContain(expected)
    expect(moved(once)).toBe(once)
  })

  const effect =
    'import { Config, Effect } from "effect"\nimport { homedir } from "node:os"\nimport { other } from "./a.js"\n'
  const four = `import { Argument, CliError, Command, Flag, Prompt } from "effect/cli"\n${effect}`
  const invalid = 'new CliError.InvalidValue({ option: "a", value, expected: "a port", kind: "flag" })'

  it.each([
    ["Command.provideEffect(Tag, other)", "this is taken for an Effect: if it is a function"],
    ["Command.provideEffectDiscard(other())", "this is taken for an Effect: if it is a function"],
    ["Command.provideSync(Tag, other.store)", "this is taken for the service: if it is a function"],
    ["const f = () => a\nconst g = (f) => Command.provideEffect(Tag, f)", "this is taken for an Effect"],
    ["const f = () => a\nfor (const f of all) Command.provideEffect(Tag, f)", "this is taken for an Effect"],
    ["let f = () => a\nCommand.provideEffect(Tag, f)", "this is taken for an Effect"],
    ["const a = b, b = a\nCommand.provideEffect(Tag, a)", "this is taken for an Effect"],
    ["a.pipe(Command.provide(layer, { local: true }))", "give it Layer.fresh(layer)"],
    ["Flag.withDefault(other)", "this default is taken for a plain value"],
    ['const port = Config.Int("PORT")\nFlag.withDefault(port)', "run the Effect in the handler"],
    ["a.pipe(Flag.withDefault(1), Flag.withDefault(2))", "the default 2 is left out"],
    [`export const refuse = (value) => ${invalid}`, "fail with the reason alone"],
    [`const f = (value) => ${invalid}\nFlag.mapEffect(f)\nCommand.withHandler(f)`, "fail with the reason alone"],
    ["Prompt.String({ message, validate: (a) => Effect.succeed(a.trim()) })", "if validate changed the answer"],
    ["Prompt.String(other)", "this prompt still runs under Halyard"],
    ['Prompt.File({ type: "either" })', "Value.path does not check"]
  ])("says what it cannot settle in %s", (code, advice) => {
    const once = moved(four + code)
    expect(once.match(/TODO.*/g)).toEqual([expect.stringContaining(advice)])
    expect(moved(once)).toBe(once)
  })

  it.each([
    ["const g = (f: () => A) => Command.provideEffect(Tag, f)", "flow(f, (given) => Layer.effect(Tag, given))"],
    ["const fs = { f: () => a }\nCommand.provideSync(Tag, fs.f)", "flow(fs.f, "],
    ["Command.provideSync(Tag, async () => a)", "flow(async () => a, "],
    ["Command.provideSync(Tag, Tag.of({}))", "Layer.succeed(Tag, Tag.of({}))"],
    ["const f = () => Effect.void\nCommand.provideEffectDiscard(f())", "Layer.effectDiscard(f())"],
    ["Command.provideEffect(Tag, other.pipe(Effect.orDie))", "Layer.effect(Tag, other.pipe(Effect.orDie))"],
    ["Flag.withDefault(process.env.A ?? homedir())", "Flag.withDefault(process.env.A ?? homedir())"],
    ["enum Mode { Fast }\nFlag.withDefault(Mode.Fast)", "Flag.withDefault(Mode.Fast)"],
    ["a.pipe(Argument.variadic(other))", "a.pipe(Arg.repeated(other))"],
    ["Argument.variadic(other)", "other.pipe(Arg.repeated())"],
    ['const a = Flag.File("a")\na.pipe(Flag.withDefault("b"))', "a.pipe(Flag.map((value) => value /*"],
    ["const value = 1\nFlag.filter((a) => a > value, f)", "(value_) => Effect.filterOrFail(Effect.succeed(value_)"],
    [`Flag.mapEffect((value) => Effect.fail(${invalid}))`, 'Effect.fail(CliError.usage("expected a port"))'],
    ['function* f() { const a = Command.make("a"); yield* a }', "yield* Command.input(a)"]
  ])("settles %s", (code, expected) => {
    const once = moved(four + code)
    expect(once).toContain(expected)
    expect(once).not.toContain("TODO")
  })

  it("keeps a comment that stands anywhere, and moves the same code", () => {
    const code = [
      'import { Command , Flag } from "effect/cli" ; import { Argument , Prompt } from "effect/cli" ;',
      'Prompt . text ( { message : "a" , default : "b" } ) ;',
      'Prompt . select ( { message : "a" , choices : [ { title : "b" , value : 1 } ] , maxPerPage : 3 } ) ;',
      'Flag . withDefault ( Flag . File ( "f" , { mustExist : true } ) , "x" ) ;',
      'Flag . Int ( "i" ) . pipe ( Flag . optional , Flag . withDefault ( 1 ) , Flag . withHidden ) ;',
      "Command . provideEffect ( Tag , ( ) => { return(a) } ) ;",
      'Prompt . Int ( { message : "a" , ... ( b ? { min : 1 } : { } ) } ) ;',
      'Argument . ChoiceWithValue ( "c" , [ [ "a" , 1 ] ] ) ;',
      'Command . make ( "x" ) . pipe ( Command . withExamples ( [ { command : "a" } ] ) , Command . run ( { version } ) ) ;'
    ].flatMap((line) => line.split(" "))
    const bare = (text) => text.replace(/\/\/.*|\/\*.*?\*\//g, "").replace(/\s/g, "")
    const expected = bare(moved(code.join(" ")))
    expect(expected).not.toContain("Old")
    for (const comment of ["/* mine */", "// mine\n"]) {
      for (const index of code.keys()) {
        const source = code.toSpliced(index, 0, comment).join(" ")
        const result = moved(source)
        expect([result.match(/mine/g), bare(result)], source).toEqual([["mine"], expected])
      }
    }
  })

  it("leaves Effect's other modules alone", () => {
    const others = 'import { Command } from "@effect/platform"\nCommand.make("ls", "-l") // Options.text\n'
    expect(moved(`${three}${others}Options.text("a")`)).toBe(
      `import { Flag } from "effect-halyard"\n${others}Flag.string("a")`
    )
  })

  it.each([
    [[], "name a file or a folder"],
    [["not/there"], "not/there does not exist"]
  ])("refuses the arguments %j", (args, message) => {
    const run = spawnSync(process.execPath, [join(root, "codemod/bin.js"), ...args], { encoding: "utf8" })
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
  })
})
