/** Prints help for the stream that it goes to. Loaded when help is asked for. */
import * as Effect from "#seam/Effect"
import * as Style from "../../Style.js"
import { Env, Stdio } from "../io/services.js"
import type { Level } from "../parse/line.js"
import { commandInfo } from "./facts.js"
import { layOut } from "./layout.js"

/** Longer lines are hard to read, and shorter ones hold nothing. */
const [fewestColumns, usualColumns, mostColumns] = [20, 80, 120]

export const helpText = (
  levels: ReadonlyArray<Level>,
  stream: "stdout" | "stderr"
): Effect.Effect<string, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Env, Style.theme(stream)]), ([io, env, theme]) => {
    const columns = io[stream].size?.columns || Number(env.get("COLUMNS")) || usualColumns
    // Two levels down, to tell a group from a command.
    const info = commandInfo(levels, 2)
    const usual = layOut(info, theme, Math.max(fewestColumns, Math.min(Math.floor(columns), mostColumns)))
    const text = levels.at(-1)?.spec.help?.(usual, info) ?? usual
    return text.endsWith("\n") ? text : `${text}\n`
  })

export const showHelp = (levels: ReadonlyArray<Level>): Effect.Effect<void, never, Stdio | Env> =>
  Effect.flatMap(Effect.zip(Stdio, helpText(levels, "stdout")), ([io, text]) => io.stdout.write(text))
