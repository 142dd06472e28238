/** Turns an Effect Schema or a Standard Schema into a step, without importing `effect/Schema` up front. */

import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Schema from "#seam/Schema"
import { onDemand } from "../io/onDemand.js"
import type { Issue } from "../seam/shapes.js"
import type { Step } from "./param.js"

type Verdict = { readonly value: unknown; readonly issues?: undefined } | { readonly issues: ReadonlyArray<Issue> }

/** The part of the Standard Schema interface that Halyard calls. */
interface StandardSchema<Input = unknown, Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Verdict | Promise<Verdict>
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

export type AnySchema = Schema.Top | StandardSchema

export type SchemaInput<S> = S extends Schema.Top
  ? Schema.Encoded<S>
  : S extends StandardSchema<infer Input>
    ? Input
    : never

export type SchemaOutput<S> = S extends Schema.Top
  ? Schema.Type<S>
  : S extends StandardSchema<unknown, infer Output>
    ? Output
    : never

export type SchemaServices<S> = S extends Schema.Top ? Schema.DecodingServices<S> : never

const joined = (issues: ReadonlyArray<Issue>): string => issues.map((issue) => issue.message).join("; ")

const decode = (schema: AnySchema, value: unknown): Effect.Effect<unknown, string, unknown> =>
  Schema.isSchema(schema)
    ? Effect.flatMap(
        onDemand("seam/SchemaParser", () => import("#seam/SchemaParser")),
        ({ decodeWith }) => Effect.mapError(decodeWith(schema, value), joined)
      )
    : Effect.flatMap(
        Effect.suspend(() => {
          const verdict = schema["~standard"].validate(value)
          return "then" in verdict ? Effect.promise(() => verdict) : Effect.succeed(verdict)
        }),
        (verdict) =>
          verdict.issues === undefined ? Effect.succeed(verdict.value) : Effect.fail(joined(verdict.issues))
      )

export const schemaStep = (schema: AnySchema, secret: boolean): Step => {
  if (!secret) return (value) => decode(schema, value)
  return (value) => {
    const decoded = Redacted.isRedacted(value)
      ? decode(schema, Redacted.value(value)).pipe(
          Effect.catch(() => decode(schema, value)), // for a schema that itself reads a Redacted
          Effect.map((result) => (Redacted.isRedacted(result) ? result : Redacted.make(result)))
        )
      : decode(schema, value)
    // A schema may quote the secret in any form, so its message is not kept.
    return Effect.mapError(decoded, () => "it does not match its schema")
  }
}
