/** The dotted paths to the fields of a schema. Lists, unions and options add no step. */
import { type Ast, jsonCodecOf, typeNameOf, viewOf } from "#seam/SchemaTree"
import { isOption, isScalar, isSecret, someValueOf } from "./kinds.js"

/** All that a value at one path may be. */
export interface Place {
  /** The schemas of each of its fields. */
  readonly fields: Map<string, Array<Ast>>
  /** Those of any other key. */
  readonly others: Array<Ast>
  /** It may be no record, nor null. */
  mayBeValue: boolean
  isInList: boolean
  /** Its JSON is `{ _tag: "Some", value }`. */
  isTagged: boolean
  /** The recursions that lead to it. */
  readonly recursions: Set<Ast>
}

/** With `asRows`, the outermost list is the list of the rows, and does not count. */
export const placeOf = (schemas: ReadonlyArray<Ast>, asRows = false): Place => {
  const place: Place = {
    fields: new Map(),
    others: [],
    mayBeValue: false,
    isInList: false,
    isTagged: false,
    recursions: new Set()
  }
  const enter = (ast: Ast, isRows: boolean): void => {
    const view = viewOf(ast)
    const each = (parts: ReadonlyArray<Ast>, stillRows = isRows): void => {
      for (const part of parts) enter(part, stillRows)
    }
    const inList = (items: ReadonlyArray<Ast>): void => {
      place.isInList ||= !isRows
      each(items, false)
    }
    const some = isOption(ast) ? someValueOf(ast) : undefined
    place.isTagged ||= isOption(ast) && (some !== undefined || (jsonCodecOf(ast) !== ast && view._tag === "Declared"))
    if (isSecret(ast) || isScalar(ast)) place.mayBeValue = true
    else if (some !== undefined) each([some])
    else if (view._tag === "Wrapped") each([view.inner])
    else if (view._tag === "Union") each(view.members)
    else if (view._tag === "List") inList(view.items)
    else if (view._tag === "Lazy") {
      if (place.recursions.has(ast)) return
      place.recursions.add(ast)
      each([view.inner()])
    } else if (view._tag === "Struct") {
      for (const { name, ast } of view.fields) place.fields.set(name, [...(place.fields.get(name) ?? []), ast])
      if (view.rest !== undefined) place.others.push(view.rest)
    } else if (view._tag === "Declared" && isOption(ast)) each(view.parameters)
    else if (view._tag === "Declared" && /Chunk|Set|List/.test(typeNameOf(ast) ?? "")) inList(view.parameters)
    else if (view._tag === "Plain" && view.type === "any") place.others.push(ast)
    else place.mayBeValue ||= view._tag === "Declared" || !["null", "undefined", "never"].includes(view.type)
  }
  for (const schema of schemas) enter(schema, asRows)
  return place
}

/** So many are enough to choose from, and schemas that refer to each other may have millions. */
const mostPaths = 500

/** Each path once, a field before those within it. A recursion is followed once. */
export const pathsOf = (root: Ast): Array<string> => {
  const found: Array<{ readonly keys: ReadonlyArray<string>; readonly order: string }> = []
  const queue = [{ schemas: [root], keys: [] as Array<string>, order: "", seen: new Set<Ast>() }]
  // The shortest come first, so that only deep paths are cut. An array's loop also visits what is added on the way.
  for (const { schemas, keys, order, seen } of queue) {
    const { fields, recursions } = placeOf(schemas)
    if ([...recursions].some((one) => seen.has(one)) || found.length >= mostPaths) continue
    for (const [index, [key, below]] of [...fields].entries()) {
      const next = { keys: [...keys, key], order: order + String(index).padStart(5, "0") }
      found.push(next)
      queue.push({ ...next, schemas: below, seen: new Set([...seen, ...recursions]) })
    }
  }
  return found.sort((a, b) => (a.order < b.order ? -1 : 1)).map(({ keys }) => keys.join("."))
}

/** The paths in the JSON that a path stands for, or undefined if the schema has no such path. It may be of any depth. */
export const jsonPathsOf = (schemas: ReadonlyArray<Ast>, path: string): Array<string> | undefined => {
  const { fields, others, isTagged } = placeOf(schemas)
  // A key that has dots of its own comes before a path.
  const key = fields.has(path) ? path : (path.split(".")[0] as string)
  const below = fields.get(key) ?? others
  if (below.length === 0) return undefined
  const own = key === path ? [key] : jsonPathsOf(below, path.slice(key.length + 1))?.map((rest) => `${key}.${rest}`)
  return own && isTagged ? ["_tag", ...own.map((one) => `value.${one}`)] : own
}

/** The columns of a place: the keys that lead to each value that is no record. A list, a map and a recursion are one column. */
const columnsAt = (place: Place, keys: ReadonlyArray<string>, seen: ReadonlySet<Ast>): Array<ReadonlyArray<string>> => {
  const { fields, others, mayBeValue, isInList, recursions } = place
  const isRecursion = keys.length > 0 && [...recursions].some((one) => !seen.has(one))
  if (fields.size === 0 || others.length > 0 || isInList || isRecursion) return [keys]
  const inner = [...fields].flatMap(([key, below]) => columnsAt(placeOf(below), [...keys, key], seen))
  return mayBeValue ? [keys, ...inner] : inner
}

/** The columns of a CSV, of all the fields or of those picked; undefined where the schema does not fix them. */
export const columnsOf = (
  root: Ast,
  isStream: boolean,
  picked: ReadonlyArray<string> | undefined
): Array<ReadonlyArray<string>> | undefined => {
  const all = columnsAt(placeOf([root], !isStream), [], new Set())
  if (all.length === 1 && all[0]?.length === 0) return undefined
  return (
    picked?.flatMap((path) => {
      const within = all.filter((keys) => `${keys.join(".")}.`.startsWith(`${path}.`))
      return within.length > 0 ? within : [[path]]
    }) ?? all
  )
}
