/** One theme for help, errors, prompts and progress. Set it with `Command.withTheme`. */
import * as Effect from "#seam/Effect"
import { Env, Stdio } from "./internal/io/services.js"
import { escapeControls } from "./internal/text/escape.js"
import { CurrentTheme, plainTheme, type Theme, wantsColor } from "./internal/text/theme.js"

export type { Paint, Theme } from "./internal/text/theme.js"

/**
 * The theme for text that goes to this stream. Its paints leave text plain if the stream gets no colour. `FORCE_COLOR`
 * decides that first; without it, a terminal gets colour unless `NO_COLOR` is set or `TERM` is `dumb`.
 *
 * @example
 * ```ts
 * const done = Effect.flatMap(Style.theme("stdout"), (theme) => Stdio.print(theme.success("done")))
 * const build = Command.make("build", {}, () => done)
 * const { stdout } = await Effect.runPromise(Testing.run(build, [], { terminal: {} }))
 * stdout // => "\x1b[32mdone\x1b[39m"
 * ```
 * @see docs/prompts.md
 * @category colour
 */
export const theme = (stream: "stdout" | "stderr"): Effect.Effect<Theme, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Env, CurrentTheme]), ([io, env, current]) =>
    wantsColor(io[stream].isTerminal, env.get) ? current : plainTheme
  )

/**
 * Shows control characters as `\n` or `\x1b`, so that text from outside cannot drive the terminal. Errors, prompts and
 * tables do this already.
 *
 * @example
 * ```ts
 * Style.sanitize("title\x1b[2J\n") // => "title\\x1b[2J\\n"
 * ```
 * @see docs/prompts.md
 * @category text
 */
export const sanitize: (text: string) => string = escapeControls
