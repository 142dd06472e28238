/** The properties of a tool: which parameters the model may set, their JSON Schema, and their values as text. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Chain } from "../chain/chain.js"
import type { Work } from "../chain/found.js"
import type { ParamSpec } from "../describe/param.js"
import { paramInfo } from "../help/facts.js"
import { resultModule, resultOf } from "../run/result.js"
import { type JsonSchema, nested } from "./jsonSchemas.js"

/** The person sets these, whoever declared them. */
const steering = /^(config|profile|cwd|C|base-url|dry-run|format|json|input|yes)$/

export const isForModel = ({ kind, name, value, hidden }: ParamSpec): boolean =>
  !value.secret && !hidden && !(kind === "flag" && steering.test(name))

export const isNullable = ({ value }: ParamSpec): boolean => value.name.endsWith("|null")

const jsonTypeOf = ({ value, shape }: ParamSpec): string => (shape === "count" ? "integer" : (value.json ?? "string"))

const scalarSchemaOf = (param: ParamSpec): JsonSchema => {
  const { choices } = param.value
  const type = isNullable(param) ? [jsonTypeOf(param), "null"] : jsonTypeOf(param)
  return choices
    ? { type, enum: choices.map((word) => (word === "null" && isNullable(param) ? null : word)) }
    : { type }
}

const hints: Readonly<Record<string, string>> = {
  duration: "A duration, such as 90s or 1h30m",
  date: "An ISO 8601 date, or date and time",
  url: "A URL",
  path: "A path",
  file: "The path of a file",
  directory: "The path of a directory"
}

/** A default is shown as the user would type it. It is left to the description where that is no single value. */
const defaultOf = (param: ParamSpec, text: string | undefined): unknown => {
  if (text === undefined || param.shape !== "single" || param.fieldSchema) return undefined
  if (jsonTypeOf(param) === "string") return text === '""' ? "" : text
  return /^(true|false|-?\d+(\.\d+)?)$/.test(text) ? JSON.parse(text) : undefined
}

/**
 * The property's schema, and the definitions that it refers to. Where the person has set a value, the default is not shown:
 * a model that sent it would overrule them.
 */
export function* propertyOf(chain: Chain, param: ParamSpec, isSet: boolean): Work<readonly [JsonSchema, JsonSchema]> {
  const info = paramInfo(chain, param, [], false)
  const byDefault = isSet ? undefined : defaultOf(param, info.default)
  const description = [
    info.description,
    hints[info.type.replace("|null", "")],
    isSet ? "Default: the user's own setting" : byDefault === undefined && info.default && `Default: ${info.default}`,
    info.deprecated !== undefined && `Deprecated${info.deprecated && `: ${info.deprecated}`}`
  ]
    .filter((text): text is string => Boolean(text))
    .map((text) => text.replace(/\.$/, ""))
    .join(". ")
  const notes = { ...(description && { description }), ...(byDefault !== undefined && { default: byDefault }) }
  const { fieldSchema, shape, repeat } = param
  if (fieldSchema !== undefined) {
    const declared = yield* Effect.flatMap(resultModule, ({ outputOf }) =>
      outputOf(resultOf(() => fieldSchema, false, {}))
    )
    const [schema, definitions] = nested(declared ?? {}, `${param.name.replace(/\W/g, "_")}_`)
    return [{ ...schema, ...notes }, definitions]
  }
  const item = scalarSchemaOf(param)
  if (shape === "map") return [{ type: "object", additionalProperties: item, ...notes }, {}]
  if (shape === "single" || shape === "count") return [{ ...item, ...notes }, {}]
  return [{ type: "array", items: item, minItems: repeat.min || undefined, maxItems: repeat.max, ...notes }, {}]
}

/** These are the server's own streams, which carry the protocol. */
const isOwnStream = (path: string): boolean => /(^|\/)(dev\/+(\.\/+)*(std(in|out)|fd\/)|proc\/.*\/fd\/)/.test(path)

const isRounded = (value: unknown): boolean => Number.isInteger(value) && !Number.isSafeInteger(value)

const rounded = "the number is too large to keep its digits; give it as a string"

const scalarTextOf = (param: ParamSpec, value: unknown): Result.Result<string, string> => {
  const type = jsonTypeOf(param)
  const isNumeric = type === "integer" || type === "number"
  if (value === null && isNullable(param)) return Result.succeed("null")
  if (isNumeric && isRounded(value)) return Result.fail(rounded)
  if (isNumeric ? typeof value !== "number" && typeof value !== "string" : typeof value !== type)
    return Result.fail(`expected ${type === "integer" ? "an" : "a"} ${type}`)
  if (param.value.path !== undefined && isOwnStream(String(value)))
    return Result.fail("expected the path of a file, and no stream")
  return Result.succeed(String(value))
}

const holdsRounded = (value: unknown): boolean =>
  typeof value === "object" && value !== null ? Object.values(value).some(holdsRounded) : isRounded(value)

/** The texts that a property's value stands for, or what was expected. */
export const textsOf = (param: ParamSpec, value: unknown): Result.Result<Array<string>, string> => {
  const { shape } = param
  if (param.fieldSchema) return holdsRounded(value) ? Result.fail(rounded) : Result.succeed([JSON.stringify(value)])
  const isList = shape === "list" || shape === "rest"
  if (isList && !Array.isArray(value)) return Result.fail("expected an array")
  if (shape === "map" && (Object(value) !== value || Array.isArray(value))) return Result.fail("expected an object")
  const texts: Array<string> = []
  for (const [key, part] of Object.entries(isList || shape === "map" ? Object(value) : [value])) {
    const text = scalarTextOf(param, part)
    if (Result.isFailure(text)) return Result.fail(Result.failureOf(text))
    if (shape === "map" && !/^[^=]+$/.test(key)) return Result.fail('a key cannot be empty or hold "="')
    texts.push(shape === "map" ? `${key}=${Result.successOf(text)}` : Result.successOf(text))
  }
  return Result.succeed(texts)
}
