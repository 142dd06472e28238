/** Runs an Effect Schema. Loaded on first use; its static imports let a bundler drop the rest of the parser. */
import * as Effect from "effect/Effect"
import * as SchemaIssue from "effect/SchemaIssue"
import * as SchemaParser from "effect/SchemaParser"
import type { Issue } from "../shapes.js"
import type { Top } from "./Schema.js"

export const decodeWith = (
  schema: Top,
  value: unknown,
  errors: "first" | "all"
): Effect.Effect<unknown, ReadonlyArray<Issue>, unknown> =>
  Effect.mapError(
    SchemaParser.decodeUnknownEffect(schema)(value, { errors }),
    (issue) => SchemaIssue.makeFormatterStandardSchemaV1()(issue).issues
  )
