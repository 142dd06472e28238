// `Command.run` and `runWith`. They stay Effects, so that the layers and the runtime around them still fit.
import { optionsOf } from "../syntax.js"

/** Not `withVersion`, whose subcommand would take the word `version` from an argument or clash with the author's own. */
const versionAction = (use, command, version) => {
  const alias = use.isEffect3 ? "" : `${use.to("Flag.withAlias")}("v"), `
  const flag = `${use.to("Flag.boolean")}("version").pipe(${alias}${use.to("Flag.withDescription")}("Show the version"))`
  const text = use.isEffect3 ? version : `\`\${${command}.name} v\${${version}}\``
  return `${use.to("Command.withAction")}(${flag}, ${use.to("Stdio.printLine")}(${text}))`
}

/** The command with the library's way to read a switch, and the flags that the library gives every program. */
const withBuiltIns = (use, command, version) => {
  const steps = [
    use.to("Command.withBooleanWords"),
    versionAction(use, command, use.print(version)),
    `${use.to("withLogLevel")}()`,
    `${use.to("withCompletion")}()`
  ]
  return `${command}.pipe(${steps.join(", ")})`
}

/** `write(use, app)` gives the run of a command that has its built-in flags. */
const running = (advice, write) => (use) => {
  const options = use.args?.length > 0 ? optionsOf(use.args.at(-1), ["name", "version"]) : undefined
  if (options?.version === undefined) return undefined
  use.note(advice)
  const runOf = (command) => write(use, withBuiltIns(use, command, options.version))
  if (use.args.length === 1) return `(command) => ${runOf("command")}`
  const [command] = use.args
  if (command.is("identifier")) return runOf(command.text())
  return `${use.subject(command)}.pipe((command) => ${runOf("command")})`
}

const provideWorld = (use) => `${use.to("Effect.provide")}(${use.to("Node.layer")})`

const main = (use, app, argv) => {
  const setCode = `${use.to("Effect.map")}((code) => void (process.exitCode = code))`
  return `${use.to("Cli.main")}(${app}, ${argv}.slice(2)).pipe(${setCode}, ${provideWorld(use)})`
}

const ofArgv = (body) => `((argv: ReadonlyArray<string>) => ${body})`

/** `effect/cli` reads the command line when it runs, and not when it is described. */
const lazily = (use, body) => `${use.to("Effect.suspend")}(() => ${body})`

export const runs = {
  run: running(
    "this reports errors itself; for Halyard's signal handling, replace it and the runMain around it with Node.runMain(command, { layer }), and keep the command's pipe",
    (use, app) => (use.isEffect3 ? ofArgv(main(use, app, "argv")) : lazily(use, main(use, app, "process.argv")))
  ),
  runWith: running(
    "Cli.run fails with Halyard's errors and prints none; Cli.main reports them, and Testing.run suits a test",
    (use, app) => ofArgv(`${use.to("Cli.run")}(${app}, argv).pipe(${provideWorld(use)})`)
  )
}
