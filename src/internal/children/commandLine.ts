/** Reads a setting that names a program, such as `EDITOR` or `PAGER`. */
import * as Effect from "#seam/Effect"
import { isWindows } from "../io/paths.js"
import { Env, FileSystem, Stdio } from "../io/services.js"

/**
 * Whether the whole line is the path of a file. It must have a separator, so that a file in the working directory
 * cannot stand in for `code --wait`.
 */
const namesFile = (line: string): Effect.Effect<boolean> =>
  Effect.gen(function* () {
    const fs = yield* Effect.serviceOption(FileSystem)
    if (fs._tag === "None" || !/[\\/]/.test(line) || !(yield* fs.value.exists(line))) return false
    return (yield* fs.value.stat(line)).type === "File"
  }).pipe(Effect.catch(() => Effect.succeed(false)))

const needsShell = (line: string): boolean =>
  /[|&;<>()$`\\"'*?[~#\n]|^\s*\w+=/.test(line.replace(/'[^']*'|"[^"$`\\]*"/g, ""))

const wordsOf = (line: string, quoted: RegExp): Array<string> => {
  const words = line.match(new RegExp(`(?:${quoted.source}|\\S)+`, "g")) ?? []
  return words.map((word) => word.replace(quoted, (match) => match.slice(1, -1)))
}

/**
 * The line's words, with `extra` after them. A line that needs a shell is run by `sh`, which gets `extra` as arguments
 * and never as code.
 */
export const commandLine = (line: string, ...extra: Array<string>): Effect.Effect<Array<string>, never, Stdio | Env> =>
  Effect.gen(function* () {
    if (yield* namesFile(line)) return [line, ...extra]
    if (isWindows({ io: yield* Stdio, env: yield* Env })) return [...wordsOf(line, /"([^"]*)"/g), ...extra]
    if (needsShell(line)) return ["sh", "-c", extra.length === 0 ? line : `${line} "$@"`, "sh", ...extra]
    return [...wordsOf(line, /"([^"]*)"|'([^']*)'/g), ...extra]
  })
