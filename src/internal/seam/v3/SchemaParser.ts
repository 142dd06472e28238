/** Runs an Effect Schema. Loaded on first use; its static imports let a bundler drop the rest of the parser. */
import * as Effect from "effect/Effect"
import * as ParseResult from "effect/ParseResult"
import type { Issue } from "../shapes.js"
import type { Top } from "./Schema.js"

export const decodeWith = (
  schema: Top,
  value: unknown,
  errors: "first" | "all"
): Effect.Effect<unknown, ReadonlyArray<Issue>, unknown> =>
  Effect.catchAll(ParseResult.decodeUnknown(schema)(value, { errors }), (issue) =>
    Effect.flatMap(ParseResult.ArrayFormatter.formatIssue(issue), Effect.fail)
  )
