/** The fields of a command's result, as entries of a page. */
import type { Entry } from "./entries.js"
import { type Shape, shapeOf, typeText } from "./shape.js"

/** Schemas that refer to each other may have millions of paths. */
const mostEntries = 200

const partsOf = ({ items, slots }: Shape): ReadonlyArray<unknown> => [...items, ...slots.flat()]

/** Such as `list of string`. */
export const kindOf = (shape: Shape, root: unknown): string => {
  const item = shapeOf(shape.items, root)
  const text = typeText(shape)
  return item.types.size === 0 ? text : text.replace("list", `list of ${typeText(item).replace(/.* or .*/, "($&)")}`)
}

/** A definition's fields are listed once on a path. As in `--fields`, a list adds no step. */
export const resultEntries = (root: unknown): Array<Entry> => {
  const entries: Array<Entry> = []
  const enter = (shape: Shape, path: string, seen: ReadonlySet<string>): void => {
    if ([...shape.references].some((one) => seen.has(one))) return
    const below = new Set([...seen, ...shape.references])
    for (const [key, schemas] of shape.fields) {
      if (entries.length >= mostEntries) return
      const field = shapeOf(schemas, root)
      const notes = [
        kindOf(field, root),
        ...(field.values?.length ? [`one of: ${[...new Set(field.values)].join(", ")}`] : []),
        ...(shape.required?.includes(key) ? [] : ["optional"])
      ].join("; ")
      entries.push({ term: path + key, text: field.description ? `${field.description} (${notes})` : notes })
      enter(field, `${path}${key}.`, below)
    }
    if (partsOf(shape).length > 0) enter(shapeOf(partsOf(shape), root), path, below)
  }
  enter(shapeOf([root], root), "", new Set())
  return entries
}
