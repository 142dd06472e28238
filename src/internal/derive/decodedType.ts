/** Reads a date, a number or their like as a flag of that type does, for a schema that encodes it as something else. */
import * as Result from "#seam/Result"
import { type Ast, typeNameOf } from "#seam/SchemaTree"
import type { Value } from "../../Value.js"
import { tryDecoding, tryEncoding } from "./pure.js"
import { reasonFor } from "./wording.js"

export type Reading = Value<unknown>

export const textOf = (value: Reading, encoded: unknown): string => value.encode?.(encoded) ?? String(encoded)

/** What JavaScript makes of a text, which Effect's own transformations take too: `0x10`, or the 30th of February. */
const looseReadings: Readonly<Record<string, (text: string) => unknown>> = {
  number: Number,
  bigint: Number,
  Date: (text) => new Date(text).getTime(),
  DateTimeUtc: (text) => new Date(text).getTime()
}

/** Whether the schema has a grammar of its own for this text, as for `10MB` or `31/01/2026`. */
const hasOwnReading = (ast: Ast, text: string): boolean => {
  const { passed } = tryDecoding(ast, text)
  const name = typeNameOf(ast) ?? ""
  if (passed === undefined || name === "URL") return false
  const loose = looseReadings[name]
  const number =
    loose && Number(Object(passed.value).epochMillis ?? Object(passed.value).epochMilliseconds ?? passed.value)
  if (Number.isNaN(number)) return false
  const writesItSo = name.startsWith("Date") && tryEncoding(ast, passed.value).passed?.value === text
  return loose === undefined || writesItSo || number !== loose(text)
}

/** Reads a value of the decoded type and encodes it: `5s` for a duration that is encoded in milliseconds. */
export const byDecodedType = (ast: Ast, kind: Reading, takesText: boolean): Reading => ({
  ...kind,
  decode: (text) => {
    if (takesText && hasOwnReading(ast, text)) return Result.succeed(text)
    return Result.flatMap(kind.decode(text), (value) => {
      const { passed, complaints = [] } = tryEncoding(ast, value)
      if (passed !== undefined) return Result.succeed(passed.value)
      // A transformation may go one way only.
      return takesText ? Result.succeed(text) : Result.fail(reasonFor(complaints))
    })
  },
  encode: (encoded) => textOf(kind, tryDecoding(ast, encoded).passed?.value ?? encoded)
})
