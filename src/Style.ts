/** One theme for help, errors, prompts and progress. Set it with `Command.withTheme`. */
import * as Effect from "#seam/Effect"
import { Env, Stdio } from "./internal/io/services.js"
import { escapeControls } from "./internal/text/escape.js"
import { CurrentTheme, plainTheme, type Theme, wantsColor } from "./internal/text/theme.js"

export type { Paint, Theme } from "./internal/text/theme.js"

/**
 * The theme for text that goes to this stream. Its paints change nothing when the stream gets no colour, which the
 * terminal, `NO_COLOR`, `FORCE_COLOR` and `TERM=dumb` decide.
 */
export const theme = (stream: "stdout" | "stderr"): Effect.Effect<Theme, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Env, CurrentTheme]), ([io, env, current]) =>
    wantsColor(io[stream].isTerminal, env.get) ? current : plainTheme
  )

/** Shows control characters as `\n` or `\x1b`, so that text from outside cannot drive the terminal. */
export const sanitize: (text: string) => string = escapeControls
