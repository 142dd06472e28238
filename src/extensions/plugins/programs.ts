/** Finds and runs plugins. Loaded for an unknown command, and for help. */
import * as Effect from "#seam/Effect"
import type * as Cli from "../../Cli.js"
import * as CliError from "../../CliError.js"
import * as Command from "../../Command.js"
import * as Env from "../../Env.js"
import * as ExitCode from "../../ExitCode.js"
import * as Help from "../../Help.js"
import * as Source from "../../Source.js"
import * as Stdio from "../../Stdio.js"
import { childOf } from "../commandPath.js"

/** No separator, no space and no leading dot, so that a name can only be a file in a folder of PATH. */
const isName = (name: string): boolean => /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_.+-]*$/u.test(name)

const search = Effect.map(Effect.zip(Stdio.Stdio, Env.Env), ([{ path }, env]) => {
  const onWindows = path.sep === "\\"
  return {
    onWindows,
    folders: (env.get("PATH") ?? "")
      .split(onWindows ? ";" : ":")
      .map((folder) => folder.replaceAll('"', onWindows ? "" : '"'))
      .filter((folder) => folder !== ""),
    endings: onWindows ? (env.get("PATHEXT") || ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";") : [""]
  }
})

const isProgram = (file: string, onWindows: boolean): Effect.Effect<boolean, never, Cli.World> =>
  Effect.gen(function* () {
    const fs = yield* Stdio.fileSystem
    if (!(yield* fs.exists(file))) return false
    const { type, mode } = yield* fs.stat(file)
    return type === "File" && (onWindows || (mode & 0o111) !== 0)
  }).pipe(Effect.catch(() => Effect.succeed(false)))

/**
 * Windows would look in the working directory first, so there the program is found on PATH and run by its full path.
 */
const locate = (program: string): Effect.Effect<string | undefined, never, Cli.World> =>
  Effect.gen(function* () {
    const { path, cwd } = yield* Stdio.Stdio
    const { onWindows, folders, endings } = yield* search
    if (!onWindows) return program
    const files = folders.flatMap((folder) => endings.map((ending) => path.resolve(cwd, folder, program + ending)))
    for (const file of files) {
      if (yield* isProgram(file, onWindows)) return file
    }
    return undefined
  })

/** The names of the plugins of the command with this path. */
export const list = (command: ReadonlyArray<string>): Effect.Effect<Array<string>, never, Cli.World> =>
  Effect.gen(function* () {
    const fs = yield* Stdio.fileSystem
    const { path, cwd } = yield* Stdio.Stdio
    const { onWindows, folders, endings } = yield* search
    const prefix = `${command.join("-")}-`
    const names = new Set<string>()
    for (const folder of new Set(folders)) {
      const files = yield* Effect.catch(fs.readDirectory(folder), () => Effect.succeed([]))
      for (const file of files.filter((name) => name.startsWith(prefix))) {
        const ending = endings.find((one) => file.toLowerCase().endsWith(one))
        const name = file.slice(prefix.length, file.length - (ending ?? file).length)
        if (isName(name) && (yield* isProgram(path.resolve(cwd, folder, file), onWindows))) names.add(name)
      }
    }
    return [...names].sort()
  })

type Ended = CliError.Exit | CliError.ProgramFailed

/** Ends with the plugin's status, and declines where there is no such plugin. */
const start = ({ name, args }: Command.Unknown, path: ReadonlyArray<string>): Effect.Effect<void, Ended, Cli.World> =>
  Effect.gen(function* () {
    const program = isName(name) ? yield* locate([...path, name].join("-")) : undefined
    if (program === undefined) return yield* Command.decline
    const status = yield* Effect.catch(Stdio.runProgram(program, args), (error) =>
      error.exitCode === ExitCode.notFound ? Command.decline : Effect.fail(error)
    )
    if (status !== ExitCode.success) yield* CliError.exit(status)
  })

export const help = (
  { name, args }: Command.Unknown,
  path: ReadonlyArray<string>
): Effect.Effect<void, Ended, Cli.World> => start({ name, args: [...args, "--help"] }, path)

const isDestructive = ([, ...names]: ReadonlyArray<string>): Effect.Effect<boolean, never, Command.Invocation> =>
  Effect.map(
    Help.describeAll(),
    (root) => names.reduce((parent, name) => childOf(parent, name) ?? parent, root).destructive === true
  )

export const run = (
  unknown: Command.Unknown
): Effect.Effect<void, CliError.CliError | Ended, Cli.World | Command.Invocation> =>
  Effect.gen(function* () {
    const path = yield* Help.path
    const typed = [...(yield* Command.typedFlags).keys()]
    // A flag before the plugin's name, such as --dry-run, would not reach it, and is refused. These take effect.
    const honoured = typed.includes("yes") && (yield* isDestructive(path)) ? ["cwd", "yes"] : ["cwd"]
    const lost = typed.find((flag) => !honoured.includes(flag))
    if (lost === undefined) return yield* start(unknown, path)
    const { name } = unknown
    if (!(yield* list(path)).includes(name)) return yield* Command.decline
    const flag = Source.describe({ _tag: "Flag", name: lost })
    return yield* CliError.usage(`${flag} does not reach the plugin "${name}"`, `put it after '${name}'`)
  })
