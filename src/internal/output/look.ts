/** The colours and the marks that a stream can show. */
import * as Effect from "#seam/Effect"
import * as Style from "../../Style.js"
import { isWindows } from "../io/paths.js"
import { Env, Stdio } from "../io/services.js"
import { type Marks, marksFor } from "../text/marks.js"
import type { Theme } from "../text/theme.js"

export interface Look extends Theme {
  readonly marks: Marks
}

export const lookOf = (stream: "stdout" | "stderr"): Effect.Effect<Look, never, Stdio | Env> =>
  Effect.map(Effect.all([Stdio, Env, Style.theme(stream)]), ([io, env, theme]) => ({
    ...theme,
    marks: marksFor(isWindows({ io, env }), env.get)
  }))
