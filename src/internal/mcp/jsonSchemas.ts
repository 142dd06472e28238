/** Fits the JSON Schemas of Effect into those of a tool. */

export type JsonSchema = Readonly<Record<string, unknown>>

/** A schema that is to lie within another, and the definitions that must then lie at the top. `prefix` keeps them apart. */
export const nested = (schema: JsonSchema, prefix: string): readonly [JsonSchema, JsonSchema] => {
  const renamed = JSON.stringify(schema).replaceAll('"$ref":"#/$defs/', `"$ref":"#/$defs/${prefix}`)
  const { $defs = {}, ...rest } = JSON.parse(renamed)
  return [rest, Object.fromEntries(Object.entries($defs).map(([name, definition]) => [prefix + name, definition]))]
}

export const withDefinitions = (schema: JsonSchema, $defs: JsonSchema): JsonSchema =>
  Object.keys($defs).length === 0 ? schema : { ...schema, $defs }

const mapValues = (record: unknown, f: (value: unknown) => unknown): JsonSchema =>
  Object.fromEntries(Object.entries(Object(record)).map(([key, value]) => [key, f(value)]))

/** What a narrowed result could break. An older client takes `items` beside `prefixItems` for that of every item. */
const isTooStrict = (keyword: string, schema: JsonSchema): boolean =>
  /^(required|minProperties|uniqueItems)$/.test(keyword) ||
  (keyword === "additionalProperties" && schema[keyword] === false) ||
  (keyword === "items" && "prefixItems" in schema)

/** The schema with no field required, since `fields` may leave any out, and a dry run has none. */
const relaxed = (schema: unknown): unknown => {
  if (Array.isArray(schema)) return schema.map(relaxed)
  if (typeof schema !== "object" || schema === null) return schema
  const kept = Object.entries(schema).filter(([keyword]) => !isTooStrict(keyword, schema as JsonSchema))
  return Object.fromEntries(
    kept.map(([keyword, value]) => {
      if (/^(properties|patternProperties|\$defs)$/.test(keyword)) return [keyword, mapValues(value, relaxed)]
      const holdsSchemas = /^(items|prefixItems|additionalProperties|anyOf|allOf|oneOf)$/.test(keyword)
      return [keyword === "oneOf" ? "anyOf" : keyword, holdsSchemas ? relaxed(value) : value]
    })
  )
}

/** The members of the unions at the top, behind their references. */
const membersOf = (schema: JsonSchema, root: JsonSchema, depth = 0): Array<JsonSchema> => {
  const { $ref, anyOf } = schema
  const parts = typeof $ref === "string" ? [Object(root.$defs)[decodeURI($ref).replace("#/$defs/", "")] ?? {}] : anyOf
  return Array.isArray(parts) && depth < 8 ? parts.flatMap((part) => membersOf(part, root, depth + 1)) : [schema]
}

export interface Output {
  readonly schema: JsonSchema
  /** The result is no object, so it lies under `result`. */
  readonly isWrapped: boolean
  /** A run without a result, as a dry one is, can give its text as `stdout`. */
  readonly takesStdout: boolean
}

export const outputOf = (declared: JsonSchema, isStream: boolean): Output => {
  const whole = relaxed(declared) as JsonSchema
  const members = membersOf(whole, whole)
  const { $defs = {}, ...rest } = whole
  if (isStream || members.some(({ type }) => type !== "object")) {
    const result = isStream ? { type: "array", items: rest } : rest
    return {
      schema: withDefinitions({ type: "object", properties: { result } }, Object($defs)),
      isWrapped: true,
      takesStdout: true
    }
  }
  const takesStdout = members.every(
    ({ additionalProperties, properties }) =>
      typeof additionalProperties !== "object" && !("stdout" in Object(properties))
  )
  // A class is a reference at the top, where a client looks for the properties.
  const top = members.length === 1 ? members[0] : rest
  return { schema: withDefinitions({ ...top, type: "object" }, Object($defs)), isWrapped: false, takesStdout }
}
