/** Tells an Effect Schema and its types, without importing `effect/Schema`. */
import type { Constraint } from "effect/Schema"

export type Top = Constraint
export type Encoded<S extends Top> = S["Encoded"]
export type Type<S extends Top> = S["Type"]
export type DecodingServices<S extends Top> = S["DecodingServices"]
export type EncodingServices<S extends Top> = S["EncodingServices"]

export const isSchema = (schema: object): schema is Top => "~effect/Schema/Schema" in schema
