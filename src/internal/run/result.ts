/** Gives a command a result: the handler that prints it, and its `--fields`. */
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { string } from "../../Value.js"
import { decoders } from "../chain/decoders.js"
import type { Column } from "../describe/columns.js"
import type { BuiltIn, Task } from "../describe/command.js"
import { specWith } from "../describe/param.js"
import { ResultFields, type ResultSpec } from "../describe/result.js"
import { completingFields, fieldsFlag } from "../describe/scriptFlags.js"
import { onDemand } from "../io/onDemand.js"

export const resultModule = onDemand("schema/result", () => import("../schema/result.js"))

export interface Options {
  readonly columns?: ReadonlyArray<Column> | undefined
  readonly text?: string | ((value: never) => string) | undefined
  readonly reveal?: ReadonlyArray<string> | undefined
}

export const resultOf = (
  schema: ResultSpec["schema"],
  isStream: boolean,
  { columns, text, reveal = [] }: Options
): ResultSpec => ({
  schema,
  isStream,
  columns,
  // The function gets values of the schema's type, as the signature of `withResult` says.
  text: typeof text === "string" ? () => text : (text as ResultSpec["text"]),
  reveal,
  code: resultModule
})

/** The schema is first read when the flag is used. */
export const resultFlag = (result: ResultSpec): BuiltIn => ({
  flag: specWith(fieldsFlag(string, decoders), {
    itemSteps: [
      (path) => Effect.flatMap(resultModule, ({ checkField }) => Effect.fromResult(checkField(result, String(path))))
    ],
    complete: (request) => Effect.map(resultModule, ({ fieldsOf }) => completingFields(fieldsOf(result), request))
  }),
  layer: (fields) => (fields ? Layer.succeed(ResultFields, fields as ReadonlyArray<string>) : Layer.empty), // a list of texts
  isOfResult: true
})

/** The printing code comes first, so that a handler that removes the program's files still has its result printed. */
export const printing = (result: ResultSpec, produce: Task): Task =>
  Effect.flatMap(resultModule, ({ printResult }) => Effect.flatMap(produce, (value) => printResult(result, value)))
