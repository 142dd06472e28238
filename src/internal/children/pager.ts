/** Shows a text that is longer than the terminal through the user's pager. */
import * as Effect from "#seam/Effect"
import * as ExitCode from "../../ExitCode.js"
import { toBytes } from "../io/read.js"
import { Env, Stdio } from "../io/services.js"
import { NoInput } from "../prompt/noInput.js"
import type { Ending } from "../seam/child.js"
import { width } from "../text/width.js"
import { commandLine } from "./commandLine.js"
import { runProgram, wasEnded } from "./program.js"

/** One row stays free for the shell's prompt. */
const overflows = (text: string, { columns, rows }: { columns: number; rows: number }): boolean =>
  text
    .slice(0, -1)
    .split("\n", rows)
    .reduce((used, line) => used + Math.max(1, Math.ceil(width(line) / columns)), 0) >= rows

/**
 * A pipeline's status is that of its last program, so `nosuch | cat` succeeds. This script fails where the line has left
 * all of its input unread. It also outlasts a Ctrl-C that the pager takes.
 */
const checkedPipeline = `trap : INT QUIT; line=$1 size=$2; set --; (trap : INT QUIT; eval "$line") && [ $(wc -c) -lt "$size" ]`

const wordsFor = (pager: string, text: string): Effect.Effect<Array<string>, never, Stdio | Env> =>
  Effect.map(commandLine(pager), (words) =>
    words[2] === pager && pager.includes("|")
      ? ["sh", "-c", checkedPipeline, "sh", pager, String(toBytes(text).length)]
      : words
  )

/** To quit early, by a key or by Ctrl-C, is no failure. */
const hasFailed = (ending: Ending): boolean =>
  ending.status !== ExitCode.success && ending.status !== ExitCode.brokenPipe && !ending.sawCtrlC && !wasEnded(ending)

export const page = (given: string): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const { stdout } = yield* Stdio
    const env = yield* Env
    const text = given === "" || given.endsWith("\n") ? given : `${given}\n`
    const pager = (env.get("PAGER") ?? "less").trim()
    const isWanted =
      pager !== "" && env.get("TERM") !== "dumb" && stdout.size !== undefined && overflows(text, stdout.size)
    if (!isWanted || (yield* NoInput)) return yield* stdout.write(text)
    // Without -R, less shows colour as escape codes. The user's own options come after it.
    const shown = runProgram(yield* wordsFor(pager, text), {
      input: text,
      env: { LESS: `-R ${env.get("LESS") ?? "-FX"}` }
    })
    if (yield* Effect.match(shown, { onFailure: () => true, onSuccess: hasFailed })) yield* stdout.write(text)
  })
