// The constructors of flags and arguments. `module` is Halyard's: `Flag` or `Arg`.
import { itemsOf, optionsOf } from "../syntax.js"
import { each, renamed } from "./forms.js"

/** Halyard refuses two arguments of one name, so where a file has several without one, each takes its key or variable. */
const nameFor = (use, typeName) => {
  const root = use.node.ancestors().at(-1)
  const calls = root.findAll({ rule: { pattern: `${use.callee.text()}($$$)` } })
  const twins = calls.filter((call) => !/\bname\b/.test(call.text()))
  const holder = use.node.ancestors().find((outer) => outer.is("pair") || outer.is("variable_declarator"))
  const key = holder?.field("key") ?? holder?.field("name")
  return twins.length > 1 && /^\w+$/.test(key?.text() ?? "") ? key.text() : typeName
}

/** Gives the name and the other options. `Args` of `@effect/cli` has its name among them, or takes its type's. */
const partsOf = (use, keys, typeName, at = 0) => {
  if (use.args === undefined) return undefined
  if (use.binding.module !== "Args") {
    const options = optionsOf(use.args[1], keys)
    return options && { options, name: () => use.print(use.args[0]) }
  }
  const options = optionsOf(use.args[at], ["name", ...keys])
  return options && { options, name: () => (options.name ? use.print(options.name) : `"${nameFor(use, typeName)}"`) }
}

const plain = (module, type) => (use) => {
  if (use.binding.module !== "Args") return renamed(`${module}.${type}`)(use)
  const parts = partsOf(use, [], use.name.split(".")[1])
  return parts && `${use.to(`${module}.${type}`)}(${parts.name()})`
}

/** The libraries read whatever `new Date` does, and a time without an offset as local. Halyard's `date` reads it as UTC. */
const date = (module) => (use) => {
  const text = use.args && plain(module, "string")(use)
  if (text === undefined) return undefined
  const steps = [
    ...(module === "Flag" ? [`${use.to("Flag.withPlaceholder")}("date")`] : []),
    `${use.to(`${module}.map`)}((text) => new Date(text))`,
    `${use.to(`${module}.filter`)}((date) => !Number.isNaN(date.getTime()), "expected a date")`
  ]
  return `${text}.pipe(${steps.join(", ")})`
}

/** Halyard's `file` and `directory` must exist, so one that need not becomes a `path`. */
const path = (module, given) => (use) => {
  const parts = partsOf(use, ["mustExist", "exists", "pathType"], given)
  if (parts === undefined) return undefined
  const type = parts.options.pathType?.text().slice(1, -1) ?? given
  const exists = (parts.options.mustExist ?? parts.options.exists)?.text().replace(/["']/g, "") ?? "either"
  const mustExist = exists === "true" || exists === "yes"
  const isChecked = mustExist && (type === "file" || type === "directory")
  if (!isChecked && exists !== "false" && exists !== "either") {
    use.note(`${module}.path does not check whether the path exists: add a mapEffect that does`)
  }
  if (use.isEffect3)
    use.note(`the handler now gets an absolute path: use ${module}.string if it needs the text as typed`)
  return `${use.to(`${module}.${isChecked ? type : "path"}`)}(${parts.name()})`
}

/** A choice among the names of `[name, value]` pairs, mapped to the value. */
const choiceWithValue = (module) => (use) => {
  const isArgs = use.binding.module === "Args"
  const pairs = use.args?.[isArgs ? 0 : 1]
  if (!pairs?.is("array") || !itemsOf(pairs).every((pair) => pair.is("array"))) return undefined
  const name = isArgs ? partsOf(use, [], "choice", 1)?.name() : use.print(use.args[0])
  if (name === undefined) return undefined
  const entries = itemsOf(pairs).map((pair) => itemsOf(pair).map(use.print))
  if (!entries.every(([key]) => /^["']/.test(key))) return undefined
  const keys = entries.map(([key]) => key).join(", ")
  const table = entries.map(([key, value]) => `${key}: ${value}`).join(", ")
  const key = use.fresh("key")
  const lookUp = `${use.to(`${module}.map`)}((${key}) => (({ ${table} }) as const)[${key}])`
  return `${use.to(`${module}.choice`)}(${name}, [${keys}]).pipe(${lookUp})`
}

const boolean = (use) => {
  const parts = partsOf(use, ["aliases"])
  if (parts === undefined) return undefined
  const flag = `${use.to("Flag.boolean")}(${parts.name()})`
  const { aliases } = parts.options
  if (aliases === undefined) return flag
  if (!aliases.is("array") || itemsOf(aliases).length === 0) return undefined
  return `${flag}.pipe(${use.to("Flag.withAlias")}(${itemsOf(aliases).map(use.print).join(", ")}))`
}

const keyValueMap = (use) => {
  if (!use.args?.[0]?.is("string")) return undefined
  use.note("a keyValue flag may be absent, and is empty then: add a filter if it is required")
  const toMap = `(pairs) => ${use.to("HashMap.fromIterable")}(Object.entries(pairs))`
  return `${use.calling(use.to("Flag.keyValue"))}.pipe(${use.to("Flag.map")}(${toMap}))`
}

const keyValuePair = (use) => {
  use.note("a keyValue flag may be absent, and is empty then: add a filter if it is required")
  return renamed("Flag.keyValue")(use)
}

export const constructors = (module) => ({
  ...each("string String text", plain(module, "string")),
  ...each("integer Int", plain(module, "integer")),
  ...each("float Finite", plain(module, "float")),
  ...each("date Date", date(module)),
  ...each("redacted Redacted", plain(module, "redacted")),
  // That of `@effect/cli` gives the path with the text.
  ...each("fileText FileText", (use) => (use.isEffect3 ? undefined : plain(module, "fileText")(use))),
  ...each("path Path", path(module, "path")),
  ...each("file File", path(module, "file")),
  ...each("directory Directory", path(module, "directory")),
  ...each("choiceWithValue ChoiceWithValue", choiceWithValue(module)),
  ...each("choice Literals", (use) =>
    use.binding.module === "Args" ? choiceWithValue(module)(use) : renamed(`${module}.choice`)(use)
  ),
  ...(module === "Flag" && {
    ...each("boolean Boolean", boolean),
    ...each("keyValuePair KeyValuePair", keyValuePair),
    keyValueMap
  })
})
