/** Tries a value on a schema, and runs none of the schema's effects. */
import { complaintsOf, decoderOf, encoderOf, failureIfDone, valueIfDone } from "#seam/SchemaCodec"
import type { Ast } from "#seam/SchemaTree"
import type { Complaint } from "../seam/schemaView.js"

/** It has neither where the answer needs an effect. */
export interface Trial {
  readonly passed?: { readonly value: unknown }
  readonly complaints?: ReadonlyArray<Complaint>
}

const trial =
  (coderOf: typeof decoderOf) =>
  (ast: Ast, given: unknown): Trial => {
    try {
      const coding = coderOf(ast)(given)
      const [value, failure] = [valueIfDone(coding), failureIfDone(coding)]
      if (value !== coding) return { passed: { value } }
      return failure === undefined ? {} : { complaints: complaintsOf(failure) }
    } catch {
      // The decoding of the whole will throw it again.
      return {}
    }
  }

export const tryDecoding: (ast: Ast, encoded: unknown) => Trial = trial(decoderOf)
export const tryEncoding: (ast: Ast, value: unknown) => Trial = trial(encoderOf)
