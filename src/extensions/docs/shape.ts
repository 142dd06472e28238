/** Reads a result's JSON Schema, one level at a time. It may come from a saved file, so nothing in it is trusted. */

type Schemas = ReadonlyArray<unknown>

/** All that a value may be, over each member of a union. */
export interface Shape {
  /** JSON Schema's names, and `any`. */
  readonly types: Set<string>
  /** As JSON. Undefined where it may be any text or number. */
  values: Array<string> | undefined
  readonly fields: Map<string, Schemas>
  /** The keys that each record has. */
  required: ReadonlyArray<string> | undefined
  /** A list's items. */
  readonly items: Array<unknown>
  /** A tuple's items, by position. */
  readonly slots: Array<Schemas>
  /** The values of keys that have no name of their own. */
  readonly others: Array<unknown>
  description: string | undefined
  /** The definitions that lead to it. */
  readonly references: Set<string>
}

const listOf = (value: unknown): Schemas => (Array.isArray(value) ? value : [])

const isObject = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null

const typeOf = (value: unknown): string =>
  value === null ? "null" : Number.isInteger(value) ? "integer" : typeof value

/** Effect 4 lists these beside each number that it cannot prove finite. */
const isNotFinite = (value: unknown): boolean => value === "NaN" || value === "Infinity" || value === "-Infinity"

/** Effect 3 describes its own types, which says nothing of an author's field. */
const ofEffect = /^an? (string|number|integer|valid Date)$|to be decoded into|^\w+[(<]/

const definitionOf = (root: unknown, reference: string): unknown => {
  const name = reference.replace("#/$defs/", "")
  const definitions = Object(Object(root).$defs)
  const escaped = (key: string): string => key.replaceAll("~", "~0").replaceAll("/", "~1")
  const key = Object.keys(definitions).find((one) => [one, escaped(one), encodeURI(escaped(one))].includes(name))
  return key === undefined ? {} : definitions[key]
}

const addRecord = (shape: Shape, node: Readonly<Record<string, unknown>>): void => {
  const required = listOf(node.required).map(String)
  shape.required = shape.required?.filter((key) => required.includes(key)) ?? required
  for (const [key, field] of Object.entries(Object(node.properties)))
    shape.fields.set(key, [...(shape.fields.get(key) ?? []), field])
  shape.others.push(...[node.additionalProperties, ...Object.values(Object(node.patternProperties))].filter(isObject))
}

const addList = (shape: Shape, node: Readonly<Record<string, unknown>>): void => {
  for (const [index, slot] of listOf(node.prefixItems).entries())
    shape.slots[index] = [...(shape.slots[index] ?? []), slot]
  if (isObject(node.items)) shape.items.push(node.items)
}

/** `root` has the definitions. */
export const shapeOf = (schemas: Schemas, root: unknown): Shape => {
  const shape: Shape = {
    types: new Set(),
    values: [],
    fields: new Map(),
    required: undefined,
    items: [],
    slots: [],
    others: [],
    description: undefined,
    references: new Set()
  }
  const enter = (node: unknown): void => {
    if (!isObject(node) || "not" in node) return
    const { description, $ref, type, anyOf = node.oneOf } = node
    const values = "const" in node ? [node.const] : listOf(node.enum)
    if (typeof description === "string" && !ofEffect.test(description)) shape.description ??= description
    if (typeof $ref === "string") {
      if (shape.references.has($ref)) return
      shape.references.add($ref)
      enter(definitionOf(root, $ref))
    } else if (Array.isArray(anyOf)) for (const member of anyOf) enter(member)
    else if (values.length > 0) {
      if (values.every(isNotFinite) && shape.types.has("number")) return
      for (const value of values) shape.types.add(typeOf(value))
      shape.values?.push(...values.filter((value) => value !== null).map((value) => JSON.stringify(value)))
    } else {
      for (const name of [type ?? "any"].flat()) shape.types.add(String(name))
      if (type === "object") addRecord(shape, node)
      else if (type === "array") addList(shape, node)
      else if (type !== "null") shape.values = undefined
    }
  }
  for (const schema of schemas) enter(schema)
  return shape
}

const words: Readonly<Record<string, string>> = { array: "list", any: "any value" }

export const typeText = ({ types }: Shape): string =>
  [...types].map((type) => words[type] ?? type).join(" or ") || "nothing"
