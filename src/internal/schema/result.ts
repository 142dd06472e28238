/** Prints a command's result through its schema. Loaded on first use. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import { encoderOf, pathOfIssue, valueIfDone } from "#seam/SchemaCodec"
import { type Ast, viewOf } from "#seam/SchemaTree"
import type * as Stream from "#seam/Stream"
import type { Task } from "../describe/command.js"
import { CurrentSink, ResultFields, type ResultSink, type ResultSpec } from "../describe/result.js"
import { CurrentFields } from "../describe/scriptFlags.js"
import { onDemand } from "../io/onDemand.js"
import { CurrentFormat, CurrentPrinter } from "../output/format.js"
import { type Options, print } from "../output/print.js"
import { suggest } from "../text/suggest.js"
import { columnsOf, jsonPathsOf, pathsOf } from "./paths.js"
import { forPrinting, type Purpose } from "./printing.js"

const printAllModule = onDemand("output/printAll", () => import("../output/printAll.js"))
const jsonSchemaModule = onDemand("seam/JsonSchema", () => import("#seam/JsonSchema"))

const astOf = ({ schema }: ResultSpec): Ast => schema().ast

const isVoid = (ast: Ast): boolean => {
  const view = viewOf(ast)
  return view._tag === "Wrapped" ? isVoid(view.inner) : view._tag === "Plain" && view.type === "undefined"
}

export const fieldsOf = (result: ResultSpec): Array<string> => pathsOf(astOf(result))

export const checkField = (result: ResultSpec, path: string): Result.Result<string, string> => {
  if (jsonPathsOf([astOf(result)], path) !== undefined) return Result.succeed(path)
  const paths = fieldsOf(result)
  const near = suggest(path, paths)
  if (near !== undefined) return Result.fail(`there is no such field; did you mean ${near}?`)
  return Result.fail(paths.length === 0 ? "the result has no fields" : `expected one of ${paths.join(", ")}`)
}

/** The JSON Schema of what is printed as JSON. Where Effect cannot make it, any value is allowed. */
export const outputOf = (result: ResultSpec): Effect.Effect<Readonly<Record<string, unknown>> | undefined> =>
  Effect.map(jsonSchemaModule, ({ jsonSchemaOf }) => {
    try {
      return isVoid(astOf(result)) ? undefined : jsonSchemaOf(forPrinting(astOf(result), "data", result.reveal))
    } catch {
      return {}
    }
  })

/** The keys of a map are data too, so a path shows only indexes and the names that the schema has. */
const mismatch = (result: ResultSpec, path: ReadonlyArray<PropertyKey>): Effect.Effect<never> => {
  const declared = new Set(fieldsOf(result).flatMap((known) => known.split(".")))
  const normal = (name: string): string => name.toLowerCase().replace(/[-_]/g, "")
  const names = new Set([...declared].map(normal))
  const steps = path.map((step) => (typeof step === "number" || names.has(normal(String(step))) ? String(step) : "*"))
  const place = steps.length === 0 ? "" : ` at ${steps.join(".")}`
  return Effect.die(new Error(`Halyard: the result does not match its schema${place}`))
}

type Encoder = (value: unknown) => Task

const encoders = new WeakMap<ResultSpec, Partial<Record<Purpose, Encoder>>>()

const encoderFor = (result: ResultSpec, purpose: Purpose): Encoder => {
  const made = encoders.get(result) ?? {}
  encoders.set(result, made)
  made[purpose] ??= encoderOf(forPrinting(astOf(result), purpose, result.reveal))
  return made[purpose]
}

/**
 * Encodes in a plain loop for as long as no value has to wait. What an encoding throws may quote the data, so it is a
 * mismatch like any other. The values before a mismatch are given first, so that they are printed.
 */
const encodeAll = (result: ResultSpec, encode: Encoder, values: ReadonlyArray<unknown>): Task<Array<unknown>> => {
  const all: Array<unknown> = []
  const goOn = (): Task<Array<unknown>> => {
    while (all.length < values.length) {
      const encoding = encode(values[all.length])
      const done = valueIfDone(encoding)
      if (done === encoding)
        return Effect.flatMap(encoding, (encoded) => {
          all.push(encoded)
          return goOn()
        })
      all.push(done)
    }
    return Effect.succeed(all)
  }
  const encoding = Effect.catchDefect(Effect.mapError(Effect.suspend(goOn), pathOfIssue), () => Effect.fail([]))
  return Effect.catch(encoding, (path) => (all.length > 0 ? Effect.succeed(all) : mismatch(result, path)))
}

const handOver = ({ result, take }: ResultSink, value: unknown, picked: ReadonlyArray<string> | undefined): Task => {
  const fields = picked?.flatMap((path) => jsonPathsOf([astOf(result)], path) ?? path)
  const taking = (values: ReadonlyArray<unknown>): Task<ReadonlyArray<unknown>> =>
    Effect.tap(encodeAll(result, encoderFor(result, "data"), values), (encoded) => take(encoded, fields))
  if (!result.isStream) return taking([value])
  const records = value as Stream.Stream<unknown, unknown, unknown> // what `withResultStream` takes
  return Effect.flatMap(printAllModule, ({ printAll }) => printAll(records, {}, taking, () => ""))
}

/** Prints a handler's value, or each value of its stream. */
export const printResult = (result: ResultSpec, value: unknown): Task =>
  Effect.gen(function* () {
    const { isStream, text, columns } = result
    const ast = astOf(result)
    const picked = yield* ResultFields
    const sink = yield* CurrentSink
    if (sink?.result === result) return yield* handOver(sink, value, picked)
    const hasPrinter = (yield* CurrentPrinter) !== undefined
    const purpose = (yield* CurrentFormat) === "text" ? "cells" : "data"
    const fields = purpose === "data" ? picked?.flatMap((path) => jsonPathsOf([ast], path) ?? path) : picked
    const encode = encoderFor(result, purpose)
    const options: Options = { columns, header: hasPrinter ? columnsOf(ast, isStream, picked) : undefined }
    const hasText = text !== undefined && purpose === "cells" && !hasPrinter && picked === undefined
    const printing = Effect.gen(function* () {
      if (!isStream) {
        if (isVoid(ast) && !hasText) return
        const [encoded] = isVoid(ast) ? [null] : yield* encodeAll(result, encode, [value])
        return yield* print(encoded, { ...options, text: hasText ? text(value) : undefined })
      }
      const { printAll } = yield* printAllModule
      const records = value as Stream.Stream<unknown, unknown, unknown> // what `withResultStream` takes
      const prepare = (values: ReadonlyArray<unknown>): Task<ReadonlyArray<unknown>> =>
        isVoid(ast) ? Effect.succeed(values) : encodeAll(result, encode, values)
      const nothing = isVoid(ast) ? () => "" : undefined
      return yield* printAll(records, options, prepare, hasText ? (one) => `${text(one)}\n` : nothing)
    })
    yield* Effect.provideService(printing, CurrentFields, fields)
  })
