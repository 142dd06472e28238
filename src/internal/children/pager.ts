/** Shows a text that is longer than the terminal through the user's pager. */
import * as Effect from "#seam/Effect"
import * as ExitCode from "../../ExitCode.js"
import { Env, Stdio } from "../io/services.js"
import { width } from "../text/width.js"
import { commandLine, runProgram } from "./program.js"

/** One row stays free for the shell's prompt. */
const overflows = (text: string, { columns, rows }: { columns: number; rows: number }): boolean =>
  text
    .slice(0, -1)
    .split("\n", rows)
    .reduce((used, line) => used + Math.max(1, Math.ceil(width(line) / columns)), 0) >= rows

export const page = (given: string): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const [{ stdout }, env] = [yield* Stdio, yield* Env]
    const text = given === "" || given.endsWith("\n") ? given : `${given}\n`
    const pager = (env.get("PAGER") ?? "less").trim()
    const isWanted =
      pager !== "" && env.get("TERM") !== "dumb" && stdout.size !== undefined && overflows(text, stdout.size)
    if (!isWanted) return yield* stdout.write(text)
    // Without -R, less shows colour as escape codes. The user's own options come after it.
    const shown = runProgram(yield* commandLine(pager), {
      input: text,
      env: { LESS: `-R ${env.get("LESS") ?? "-FX"}` }
    })
    const status = yield* Effect.catch(shown, ({ exitCode }) => Effect.succeed(exitCode))
    if (status === ExitCode.notFound || status === ExitCode.cannotExecute) yield* stdout.write(text)
  })
