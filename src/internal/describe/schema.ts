/** Turns an Effect Schema or a Standard Schema into a step, without importing `effect/Schema` up front. */

import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Schema from "#seam/Schema"
import { onDemand } from "../io/onDemand.js"
import type { Issue } from "../seam/shapes.js"
import type { Step } from "./param.js"

const schemaParserModule = onDemand("seam/SchemaParser", () => import("#seam/SchemaParser"))

type Verdict =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: ReadonlyArray<{ readonly message: string }> }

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

/** The names and indexes that lead to the field of a complaint. */
export const fieldOf = ({ path }: Issue): Array<string> =>
  Array.from(path ?? [], (step) => String(typeof step === "object" ? step.key : step))

const joined = (issues: ReadonlyArray<Issue>): string => {
  const lines = issues.map((issue) => [fieldOf(issue).join("."), issue.message].filter(Boolean).join(": "))
  return [...new Set(lines)].join("; ") || "it does not match its schema"
}

/** An Effect Schema stops at its first complaint unless `errors` is "all". */
export const runSchema = (
  schema: AnySchema,
  value: unknown,
  errors: "first" | "all"
): Effect.Effect<unknown, ReadonlyArray<Issue>, unknown> =>
  Schema.isSchema(schema)
    ? Effect.flatMap(schemaParserModule, ({ decodeWith }) => decodeWith(schema, value, errors))
    : Effect.flatMap(
        Effect.suspend(() => {
          const verdict = schema["~standard"].validate(value)
          return "then" in verdict ? Effect.promise(() => verdict) : Effect.succeed(verdict)
        }),
        // The standard has any falsy `issues` mean success.
        (verdict) => (verdict.issues ? Effect.fail(verdict.issues) : Effect.succeed(verdict.value))
      )

const decode = (schema: AnySchema, value: unknown): Effect.Effect<unknown, string, unknown> =>
  Effect.mapError(runSchema(schema, value, "first"), joined)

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
