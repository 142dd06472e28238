/** Tells an Effect Schema and its types, without importing `effect/Schema`. */
import type { Schema } from "effect/Schema"

export type Top = Schema.Any
export type Encoded<S extends Top> = Schema.Encoded<S>
export type Type<S extends Top> = Schema.Type<S>
export type DecodingServices<S extends Top> = Schema.Context<S>
export type EncodingServices<S extends Top> = Schema.Context<S>

export const isSchema = (schema: object): schema is Top => Symbol.for("effect/Schema") in schema
