/** Answers `Help.candidates`, with the line that is being typed in force. Loaded on first use. */
import * as Effect from "#seam/Effect"
import type { Work } from "../chain/found.js"
import type { CompletionRequest } from "../describe/param.js"
import { type Cursor, offersAt } from "../help/offers.js"
import { type CandidateRequest, namedCandidates } from "../help/query.js"
import type { CandidateInfo } from "../help/values.js"
import { type Level, type Line, newLine } from "../parse/line.js"
import { pathTo } from "../parse/tree.js"
import { cursorAfter } from "./cursor.js"
import { lineOf } from "./readLine.js"
import { onTypedLine } from "./typedLine.js"

type Candidates = ReadonlyArray<CandidateInfo>

function* forParameter(running: ReadonlyArray<Level>, request: CandidateRequest): Work<Candidates> {
  if (request.words.length === 0) return yield* namedCandidates(yield* pathTo(running, request.path), request)
  const typed = yield* lineOf((running[0] as Level).spec, request.words)
  const levels = yield* pathTo(typed.levels, request.path)
  const leaf = levels.at(-1) as Level
  // The words may not lead to the command that is asked for, as after a word that a fallback would decline.
  const line = typed.levels.includes(leaf) ? typed : newLine([...levels], leaf)
  return yield* onTypedLine(line, namedCandidates(levels, request))
}

/** A flag's new value replaces its earlier one, so `-C a -C <Tab>` must not look in `a`. */
const withoutReplaced = ({ line, waiting }: Cursor): Line => {
  if (waiting?.shape !== "single") return line
  const levels = line.levels.map((level) => ({
    ...level,
    typed: new Map([...level.typed].filter(([flag]) => flag !== waiting))
  }))
  return newLine(levels, levels.at(-1) as Level)
}

function* forLine(running: ReadonlyArray<Level>, request: CompletionRequest): Work<Candidates> {
  const cursor = yield* cursorAfter((running[0] as Level).spec, request.words)
  return yield* onTypedLine(withoutReplaced(cursor), offersAt(cursor, request))
}

export const candidatesFor = (
  running: ReadonlyArray<Level>,
  request: CandidateRequest | CompletionRequest
): Effect.Effect<Candidates, never, unknown> =>
  Effect.gen(() => ("path" in request ? forParameter(running, request) : forLine(running, request))).pipe(
    // The user is in the middle of a line, where no report can be shown.
    Effect.catchCause(() => Effect.succeed([]))
  )
