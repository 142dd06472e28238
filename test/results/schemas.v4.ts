import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SchemaGetter from "effect/SchemaGetter"

export const union = (...members) => Schema.Union(members)
export const literals = (...values) => Schema.Literals(values)
export const tuple = (...items) => Schema.Tuple(items)
export const record = (value) => Schema.Record(Schema.String, value)
export const annotated = (schema, annotations) => schema.annotate(annotations)
export const optionalKey = Schema.optionalKey
export const withDefault = (schema, value) => schema.pipe(Schema.withDecodingDefaultType(Effect.succeed(value)))
export const jsonText = Schema.fromJsonString
export const atLeast = (length) => Schema.String.check(Schema.isMinLength(length))
export const renamed = (fields, name, key) => Schema.Struct(fields).pipe(Schema.encodeKeys({ [name]: key }))

export const date = Schema.Date
export const dateFromText = Schema.DateFromString
export const dateFromNumber = Schema.DateFromMillis
export const duration = Schema.Duration
export const durationFromMillis = Schema.DurationFromMillis
export const bigint = Schema.BigInt
export const url = Schema.URL
export const bytes = Schema.Uint8Array
export const finite = Schema.Finite
export const secret = Schema.Redacted
export const secretFromValue = Schema.RedactedFromValue
export const option = Schema.Option
export const optionFromSelf = Schema.Option
export const set = Schema.ReadonlySet
export const map = (value) => Schema.ReadonlyMap(Schema.String, value)

export const encodedBy = (encode) =>
  Schema.String.pipe(
    Schema.decode({ decode: SchemaGetter.transformEffect(encode), encode: SchemaGetter.transformEffect(encode) })
  )

export const asText = (type, encode) =>
  Schema.String.pipe(
    Schema.decodeTo(Schema.toType(type), {
      decode: SchemaGetter.transform(() => undefined),
      encode: SchemaGetter.transform(encode)
    })
  )

export const numberFromText = Schema.NumberFromString
export const bigintFromText = Schema.BigIntFromString
export const dateTime = Schema.DateTimeUtcFromString
export const positive = Schema.Int.check(Schema.isGreaterThan(0))
export const checked = (schema, check) => schema.check(Schema.makeFilter(check))
export const faultAt = (key, issue) => ({ path: [key], issue })
export const withRest = (fields, value) =>
  Schema.StructWithRest(Schema.Struct(fields), [Schema.Record(Schema.String, value)])

export const parsedBy = (type, decode, encode = String) =>
  Schema.String.pipe(
    Schema.decodeTo(type, { decode: SchemaGetter.transform(decode), encode: SchemaGetter.transform(encode) })
  )

export const checkedBy = (check) =>
  Schema.String.pipe(
    Schema.decode({
      decode: SchemaGetter.checkEffect((text) =>
        Effect.match(check(text), { onFailure: String, onSuccess: () => true })
      ),
      encode: SchemaGetter.passthrough()
    })
  )
export const withNewDefault = (schema, make) => schema.pipe(Schema.withDecodingDefaultType(Effect.sync(make)))
