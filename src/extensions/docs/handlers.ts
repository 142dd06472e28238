/** What the `docs` commands do. Loaded when one of them runs. */

import * as Clock from "effect/Clock"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { failureOf, type PlatformError } from "#seam/PlatformError"
import type * as Cli from "../../Cli.js"
import * as CliError from "../../CliError.js"
import type * as Command from "../../Command.js"
import * as Env from "../../Env.js"
import * as ExitCode from "../../ExitCode.js"
import * as Help from "../../Help.js"
import * as Output from "../../Output.js"
import * as Stdio from "../../Stdio.js"
import { childOf, pathBeside } from "../commandPath.js"
import { compare, diffText } from "./diff/diff.js"
import { NotDocsJson, readSaved } from "./diff/saved.js"
import { toJson } from "./json.js"
import { type DocsOptions, type ManPage, manPage } from "./man.js"
import { toMarkdown } from "./markdown.js"
import { outline } from "./outline.js"
import { toSkill, toSkillFiles } from "./skill.js"

type Work<A = void> = Effect.Effect<A, CliError.CliError, Cli.World | Command.Invocation>

/** An unusable `--dir`. As a usage error it adds nothing to the errors of the author's command. */
class CannotWrite extends CliError.UsageError {
  override readonly exitCode: number = ExitCode.cannotCreate
}

/** The file is not the output of `docs json`. The exit code is not 1, since that means a breaking change. */
class CannotCompare extends CliError.UsageError {
  override readonly exitCode: number = ExitCode.dataError
}

const knownChild = (parent: Help.CommandInfo, name: string): Work<Help.CommandInfo> => {
  const child = childOf(parent, name)
  if (child !== undefined) return Effect.succeed(child)
  const known = parent.subcommands.map((child) => child.name).join(", ")
  return CliError.usage(`unknown command "${name}"`, `${parent.path.join(" ")} has ${known || "no subcommands"}`)
}

/** The command with these names below the one that `withDocs` was piped onto. */
const find = (program: Help.CommandInfo, names: ReadonlyArray<string>): Work<Help.CommandInfo> =>
  Effect.flatMap(pathBeside(2, names), (path) =>
    path.reduce(
      (found: Work<Help.CommandInfo>, name) => Effect.flatMap(found, (parent) => knownChild(parent, name)),
      Effect.succeed(program)
    )
  )

/** The end of the year 9999, after which a date has no four-digit year. */
const latestSecond = 253_402_300_799

/** `SOURCE_DATE_EPOCH` is how a reproducible build fixes the date. */
const today: Work<string> = Effect.gen(function* () {
  const name = "SOURCE_DATE_EPOCH"
  const seconds = Option.getOrUndefined(yield* Env.get(name))
  if (seconds === undefined) return new Date(yield* Clock.currentTimeMillis).toISOString()
  if (/^\d+$/.test(seconds) && Number(seconds) <= latestSecond) return new Date(Number(seconds) * 1000).toISOString()
  const message = `invalid value "${seconds}" for ${name}: expected a whole number of seconds since 1970`
  return yield* new CliError.SettingsError({ problems: [{ message }] })
})

const reasonOf = (error: PlatformError): string => {
  const { reason, description, cause } = failureOf(error)
  if (reason === "BadArgument") return "it is not a valid path"
  if (reason === "PermissionDenied") return "permission denied"
  if (reason === "AlreadyExists") return "it is not a directory"
  // Node's own words are "ENOSPC: no space left on device, write".
  return /^E[A-Z]+: ([^,]+)/.exec(description ?? Object(cause).message ?? "")?.[1] ?? description ?? reason
}

const cannot =
  (what: string) =>
  (error: PlatformError): CannotWrite =>
    new CannotWrite({ problems: [{ message: `cannot ${what}: ${reasonOf(error)}` }] })

const writePages = (dir: string, pages: ReadonlyArray<ManPage>): Work =>
  Effect.gen(function* () {
    const fs = yield* Stdio.fileSystem
    const { path } = yield* Stdio.Stdio
    yield* Effect.mapError(fs.makeDirectory(dir, { recursive: true }), cannot(`create ${dir}`))
    for (const { file, text } of pages) {
      const target = path.resolve(dir, file)
      const folder = path.resolve(target, "..")
      if (file.includes("/"))
        yield* Effect.mapError(fs.makeDirectory(folder, { recursive: true }), cannot(`create ${folder}`))
      yield* Effect.mapError(fs.writeFileString(target, text), cannot(`write ${target}`))
    }
  })

export const man = (names: ReadonlyArray<string>, dir: string | undefined, options: DocsOptions): Work =>
  Effect.gen(function* () {
    const program = yield* Help.program
    const chosen = yield* find(program, names)
    const footer = { version: options.version, date: options.date ?? (yield* today) }
    // The whole program is outlined, so that a page is the same however it was asked for.
    const pages = outline(program)
      .filter(({ info }) => (dir === undefined ? info === chosen : chosen.path.every((n, i) => info.path[i] === n)))
      .map((page) => manPage(page, footer))
    yield* dir === undefined ? Effect.forEach(pages, ({ text }) => Stdio.print(text)) : writePages(dir, pages)
  })

const printed = (write: (info: Help.CommandInfo) => string): Work =>
  Help.program.pipe(
    Effect.flatMap((program) => find(program, [])),
    Effect.flatMap((info) => Stdio.print(write(info)))
  )

export const markdown: Work = printed(toMarkdown)

export const json: Work = printed(toJson)

export const skill = (dir: string | undefined): Work =>
  dir === undefined
    ? printed(toSkill)
    : Help.program.pipe(
        Effect.flatMap((program) => find(program, [])),
        Effect.flatMap((info) => writePages(dir, toSkillFiles(info)))
      )

const savedCommand = (text: string): Work<Help.CommandInfo> => {
  try {
    return Effect.succeed(readSaved(text))
  } catch (error) {
    if (!(error instanceof NotDocsJson)) throw error
    const hint = "give a file that holds what docs json printed"
    return Effect.fail(new CannotCompare({ problems: [{ message: error.message, hint }] }))
  }
}

/** An `Exit` only sets the run's status, so the cast keeps it out of the errors that the author's command declares. */
const exitForBreak = Effect.fail(CliError.exit(ExitCode.failure)) as Effect.Effect<never, unknown> as Work

export const changesSince = (saved: string): Work =>
  Effect.gen(function* () {
    const old = yield* savedCommand(saved)
    const result = compare(old, yield* find(yield* Help.describeAll(), []))
    yield* Output.print(result, { text: diffText(result) })
    if (result.breaking) yield* exitForBreak
  })
