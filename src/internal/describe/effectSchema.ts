/** Runs an Effect Schema. Loaded on first use; its static imports let a bundler drop the rest of the parser. */
import * as Effect from "effect/Effect"
import * as ParseResult from "effect/ParseResult"
import type { Schema } from "effect/Schema"

export const decodeWith = (
  schema: Schema.Any,
  value: unknown
): Effect.Effect<unknown, ReadonlyArray<{ readonly message: string }>, unknown> =>
  Effect.catchAll(ParseResult.decodeUnknown(schema)(value), (issue) =>
    Effect.flatMap(ParseResult.ArrayFormatter.formatIssue(issue), Effect.fail)
  )
