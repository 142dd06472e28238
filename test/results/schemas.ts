// The schemas that each major spells its own way. schemas.v4.ts has the same names.
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"

export const union = (...members) => Schema.Union(...members)
export const literals = (...values) => Schema.Literal(...values)
export const tuple = (...items) => Schema.Tuple(...items)
export const record = (value) => Schema.Record({ key: Schema.String, value })
export const annotated = (schema, annotations) => schema.annotations(annotations)
export const optionalKey = (schema) => Schema.optionalWith(schema, { exact: true })
export const withDefault = (schema, value) => Schema.optionalWith(schema, { default: () => value })
export const jsonText = (schema) => Schema.parseJson(schema)
export const atLeast = (length) => Schema.String.pipe(Schema.minLength(length))

/** A struct whose field `name` is encoded as `key`. */
export const renamed = (fields, name, key) =>
  Schema.Struct({ ...fields, [name]: Schema.propertySignature(fields[name]).pipe(Schema.fromKey(key)) })

export const date = Schema.DateFromSelf
export const dateFromText = Schema.Date
export const dateFromNumber = Schema.DateFromNumber
export const duration = Schema.DurationFromSelf
export const durationFromMillis = Schema.DurationFromMillis
export const bigint = Schema.BigIntFromSelf
export const url = Schema.URLFromSelf
export const bytes = Schema.Uint8ArrayFromSelf
export const finite = Schema.JsonNumber
export const secret = Schema.RedactedFromSelf
export const secretFromValue = Schema.Redacted
export const option = Schema.Option
export const optionFromSelf = Schema.OptionFromSelf
export const set = Schema.ReadonlySetFromSelf
export const map = (value) => Schema.ReadonlyMapFromSelf({ key: Schema.String, value })

/** Encodes a text with an effect. */
export const encodedBy = (encode) =>
  Schema.transformOrFail(Schema.String, Schema.String, { decode: encode, encode, strict: true })

/** Encodes a value of `type` as one text. */
export const asText = (type, encode) =>
  Schema.transform(Schema.String, Schema.typeSchema(type), { decode: () => undefined, encode, strict: false })

export const numberFromText = Schema.NumberFromString
export const bigintFromText = Schema.BigInt
export const dateTime = Schema.DateTimeUtc
export const positive = Schema.Int.pipe(Schema.positive())
export const checked = (schema, check) => schema.pipe(Schema.filter(check))
export const faultAt = (key, message) => ({ path: [key], message })
export const withRest = (fields, value) => Schema.Struct(fields, { key: Schema.String, value })

/** Decodes a text to a value of `type`. */
export const parsedBy = (type, decode, encode = String) => Schema.transform(Schema.String, type, { decode, encode })

/** A text that an effect checks, which fails with a message. */
export const checkedBy = (check) =>
  Schema.String.pipe(
    Schema.filterEffect((text) => Effect.match(check(text), { onFailure: String, onSuccess: () => true }))
  )
export const withNewDefault = (schema, make) => Schema.optionalWith(schema, { default: make })
