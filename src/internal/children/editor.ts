/** Has the user write a text in their editor. */
import * as Effect from "#seam/Effect"
import type { PlatformError } from "#seam/PlatformError"
import { type EndOfInput, ProgramFailed } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import { broken } from "../describe/param.js"
import { decodeBytes, normalizeLineEnds } from "../formats/encoding.js"
import { describeFileError } from "../io/fileErrors.js"
import { isWindows } from "../io/paths.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import { lookOf } from "../output/look.js"
import { NoInput, refuse } from "../prompt/noInput.js"
import type { EditorOptions } from "../prompt/options.js"
import { Prompt } from "../prompt/service.js"
import { Unanswered } from "../prompt/unanswered.js"
import type { World } from "../prompt/world.js"
import { escapeControls } from "../text/escape.js"
import { commandLine } from "./commandLine.js"
import { handOver } from "./handOver.js"
import { runProgram, wasEnded } from "./program.js"

const textOf = (bytes: Uint8Array): string | undefined => {
  try {
    const { text, error } = decodeBytes(bytes)
    return error === undefined ? normalizeLineEnds(text) : undefined
  } catch {
    return undefined
  }
}

const edit = (program: string, options: EditorOptions): Effect.Effect<string, ProgramFailed, World> =>
  Effect.gen(function* () {
    const io = yield* Stdio
    const fs = yield* FileSystem
    const look = yield* lookOf("stderr")
    const failed = (message: string, exitCode: number = ExitCode.failure): ProgramFailed =>
      new ProgramFailed({ program, message, exitCode })
    const worded = <A, R>(effect: Effect.Effect<A, PlatformError, R>): Effect.Effect<A, ProgramFailed, R> =>
      Effect.mapError(effect, (error) => failed(`cannot use the editor's temporary file: ${describeFileError(error)}`))

    // A folder of its own, which only the user can enter, also takes the editor's swap and backup files.
    const folder = yield* Effect.acquireRelease(worded(fs.makeTempDirectory({ prefix: "edit-" })), (path) =>
      Effect.ignore(fs.remove(path, { recursive: true, force: true }))
    )
    const file = io.path.resolve(folder, `text.${(options.extension ?? "txt").replace(/^\./, "")}`)
    yield* worded(fs.writeFileString(file, options.default ?? "", { mode: 0o600 }))
    yield* io.stderr.write(`? ${escapeControls(options.message)} ${look.muted("(waiting for your editor)")}\n`)
    const ending = yield* runProgram(yield* commandLine(program, file), { stdin: "terminal", stdout: "stderr" })
    const { status, signal } = ending
    // As in git, Ctrl-C in the editor stops a calling script too.
    if (wasEnded(ending)) return yield* failed(`the editor "${program}" was ended by ${signal}`, status)
    if (status !== 0) return yield* failed(`the editor "${program}" ended with status ${status}`)
    return textOf(yield* worded(fs.readFile(file))) ?? (yield* failed("the editor did not save the text as UTF-8"))
  }).pipe(Effect.scoped, handOver)

export const editor = (options: EditorOptions): Effect.Effect<string, EndOfInput | ProgramFailed, World> =>
  Effect.gen(function* () {
    if (/[\\/\0]/.test(options.extension ?? "")) broken(`the extension of the prompt "${options.message}" is a path`)
    if (yield* NoInput) return yield* refuse(options)
    const io = yield* Stdio
    const env = yield* Env
    const prompt = yield* Prompt
    const named = env.get("VISUAL")?.trim() || env.get("EDITOR")?.trim()
    if (named) return yield* edit(named, options)
    if (prompt.takeAnswer !== undefined) return yield* prompt.takeAnswer(options.message)
    if (yield* prompt.interactive) return yield* edit(isWindows({ io, env }) ? "notepad" : "vi", options)
    return yield* new Unanswered(options.message, "there is no terminal, and neither VISUAL nor EDITOR names an editor")
  })
