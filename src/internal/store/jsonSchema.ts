/** A JSON Schema of the config file, for editors. It describes each key's canonical spelling and its aliases. */

import { duration } from "../../Value.js"
import type { Run, Work } from "../chain/found.js"
import { profileFlag } from "../config/match.js"
import { section as profiles } from "../config/profiles.js"
import { defaultTexts } from "../describe/defaults.js"
import type { ParamSpec } from "../describe/param.js"
import { maskPasswords } from "../text/escape.js"
import { holderChain, wholeCatalog } from "./target.js"

/** A JSON Schema (draft 7) as plain data. */
export type JsonSchema = Readonly<Record<string, unknown>>

const scalar = { type: ["string", "number", "boolean"] }

// A value may always be written as text, which is how a large integer keeps its digits in most editors.
const patterns = {
  integer: "^[+-]?\\d+$",
  number: "^[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?$",
  boolean: "^([Tt]([Rr][Uu][Ee])?|[Ff]([Aa][Ll][Ss][Ee])?|[Yy][Ee][Ss]|[Nn][Oo]|[Oo][Nn]|[Oo][Ff][Ff]|[01])$"
}

const itemSchema = ({ value, shape }: ParamSpec): JsonSchema => {
  if (shape === "count") return { type: ["integer", "boolean"], minimum: 0 }
  if (value.choices !== undefined) {
    // A choice such as "1" or "true" is also met by the unquoted value.
    const unquoted = value.choices
      .filter((text) => /^(true|false|-?(0|[1-9]\d*))$/.test(text))
      .map((text) => JSON.parse(text))
    return { enum: [...new Set([...value.choices, ...unquoted])] }
  }
  if (value === duration)
    return { anyOf: [{ type: "string", pattern: "^(0|[Ii]nfinity|([\\d.]+ ?[a-zµμ]+ ?)+)$" }, { const: 0 }] }
  if (value.json === undefined) return scalar
  const zeroOrOne = value.json === "boolean" ? [{ enum: [0, 1] }] : []
  return { anyOf: [{ type: value.json }, { type: "string", pattern: patterns[value.json] }, ...zeroOrOne] }
}

const formsOf = (param: ParamSpec): Array<JsonSchema> => {
  const item = itemSchema(param)
  if (param.shape === "map") {
    const pair = { type: "string", pattern: "^[^=]+=" }
    return [{ type: "object", additionalProperties: { not: { type: "array" } } }, { type: "array", items: pair }, pair]
  }
  if (param.shape === "single" || param.shape === "count") return [item]
  const { min, max, separator } = param.repeat
  return [{ type: "array", items: item, minItems: min, maxItems: max }, separator === undefined ? item : scalar]
}

const annotationsOf = (param: ParamSpec): JsonSchema => {
  const texts = param.value.secret || param.shape === "map" ? undefined : defaultTexts(param)
  const typed = texts?.map((text) =>
    param.value.json !== undefined && /^(true|false|-?\d{1,15}(\.\d+)?)$/.test(text)
      ? JSON.parse(text)
      : maskPasswords(text)
  )
  return { description: param.description, default: param.shape === "list" ? typed : typed?.[0] }
}

interface Section {
  readonly params: Set<ParamSpec>
  readonly children: Map<string, Section>
}

const newSection = (): Section => ({ params: new Set(), children: new Map() })

/** The section of this name within `parent`, which is added if it is new. */
const childOf = (parent: Section, name: string): Section => {
  const child = parent.children.get(name) ?? newSection()
  parent.children.set(name, child)
  return child
}

const render = ({ params, children }: Section, strict: boolean): JsonSchema => {
  const [first] = params
  const object = {
    type: "object",
    properties: Object.fromEntries([...children].map(([name, child]) => [name, render(child, strict)])),
    additionalProperties: !strict
  }
  // Every key allows null, which leaves it unset.
  return {
    ...(first && annotationsOf(first)),
    writeOnly: [...params].some(({ value }) => value.secret) || undefined,
    anyOf: [...[...params].flatMap(formsOf), ...(children.size > 0 ? [object] : []), { type: "null" }]
  }
}

export function* jsonSchema(run: Run): Work<JsonSchema> {
  const chain = yield* holderChain(run)
  const root = newSection()
  const add = (path: ReadonlyArray<string>, param: ParamSpec): void => {
    let section = root
    for (const name of path) section = childOf(section, name)
    section.params.add(param)
  }
  for (const { spellings, section, param } of (yield* wholeCatalog(chain, false)).all) {
    for (const key of spellings) {
      add(key.split("."), param)
      // A dotted name may also be one key, in its section or at the top.
      add([...section.split(".").slice(0, -1), key.slice(section.length)], param)
      add([key], param)
    }
  }
  const strict =
    chain.config?.files.every(({ place, options }) => place.kind === "profile" || options.unknownKeys === "error") ===
    true
  const properties = [...root.children].map(([name, child]) => [name, render(child, strict)])
  const hasProfiles = profileFlag(chain.config) !== undefined
  // A profile holds what the file itself may hold.
  const section = [profiles, { type: ["object", "null"], additionalProperties: { $ref: "#" } }]
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: `${chain.levels[0]?.spec.name} config`,
    type: ["object", "null"],
    properties: Object.fromEntries([["$schema", { type: "string" }], ...properties, ...(hasProfiles ? [section] : [])]),
    patternProperties: { "^//$": {}, ...(hasProfiles && { [`^${profiles}\\.`]: {} }) },
    additionalProperties: !strict
  }
  return JSON.parse(JSON.stringify(schema)) // drops what is undefined
}
