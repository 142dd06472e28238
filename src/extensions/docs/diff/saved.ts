/** Reads what `docs json` printed, in any release. */
import type { CommandInfo } from "../../../Help.js"

/** Its message never quotes the text, since a wrong file may hold secrets. */
export class NotDocsJson extends Error {
  constructor(reason: string) {
    super(`the saved description is not the output of docs json: ${reason}`)
  }
}

/** Checks the value at a path, and gives it back with undefined for null. */
type Reader = (value: unknown, path: string) => unknown

const refuse = (path: string, expected: string): never => {
  throw new NotDocsJson(`${path} should be ${expected}`)
}

const primitive =
  (type: "string" | "number" | "boolean"): Reader =>
  (value, path) =>
    typeof value === type ? value : refuse(path, `a ${type}`)

const text = primitive("string")
const number = primitive("number")
const boolean = primitive("boolean")

const object: Reader = (value, path) =>
  typeof value === "object" && !Array.isArray(value) ? value : refuse(path, "an object")

const optional =
  (read: Reader): Reader =>
  (value, path) =>
    value === null || value === undefined ? undefined : read(value, path)

const list =
  (read: Reader): Reader =>
  (value, path) =>
    Array.isArray(value) ? value.map((item, index) => read(item, `${path}[${index}]`)) : refuse(path, "a list")

/** A field that is missing stays missing, and one that a later release added is dropped. */
const record =
  (fields: Readonly<Record<string, Reader>>): Reader =>
  (value, path) => {
    if (typeof value !== "object" || value === null) return refuse(path, "an object")
    const entries = Object.entries(fields).map(
      ([name, read]) => [name, read(Reflect.get(value, name), `${path}.${name}`)] as const
    )
    return Object.fromEntries(entries.filter(([name]) => Object.hasOwn(value, name)))
  }

const texts = list(text)

const param = record({
  kind: text,
  name: text,
  spellings: texts,
  type: text,
  placeholder: optional(text),
  description: optional(text),
  required: boolean,
  repeated: boolean,
  rest: boolean,
  negatable: boolean,
  default: optional(text),
  choices: optional(texts),
  env: texts,
  configKey: optional(text),
  secret: boolean,
  deprecated: optional(text),
  completion: text,
  implicit: optional(text),
  group: optional(text),
  commandLineOnly: optional(boolean),
  readsFile: optional(boolean),
  local: optional(boolean),
  repeat: optional(
    record({ separator: optional(text), min: optional(number), max: optional(number), unique: optional(boolean) })
  ),
  configKeys: optional(texts)
})

const command: Reader = record({
  name: text,
  path: texts,
  aliases: texts,
  description: optional(text),
  details: optional(text),
  usage: texts,
  runnable: boolean,
  args: list(param),
  flags: list(param),
  inheritedFlags: list(param),
  examples: list(record({ command: text, description: optional(text) })),
  exitCodes: list(record({ code: number, tag: text })),
  subcommands: list((value, path) => command(value, path)),
  group: optional(text),
  deprecated: optional(text),
  defaultSubcommand: optional(text),
  hasFallback: optional(boolean),
  atLeastOne: optional(list(texts)),
  exclusive: optional(list(texts)),
  requires: optional(list(texts)),
  keys: optional(list(param)),
  destructive: optional(boolean),
  fields: optional(texts),
  output: optional(object),
  streams: optional(boolean),
  booleanWords: optional(texts)
})

const parse = (json: string): unknown => {
  try {
    return JSON.parse(json.replace(/^\ufeff/, ""))
  } catch {
    throw new NotDocsJson("it is not JSON")
  }
}

/** Throws `NotDocsJson`. */
export const readSaved = (json: string): CommandInfo => {
  const saved: Readonly<Record<string, unknown>> = Object(parse(json))
  const { formatVersion, command: root } = saved
  if (formatVersion !== 1) refuse("formatVersion", "1")
  // The reader has checked each field of the type.
  return command(root, "command") as CommandInfo
}
