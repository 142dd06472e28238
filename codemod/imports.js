// Reads a file's imports of the two libraries, and writes those that replace them.
import { isField, itemsOf, unquote } from "./syntax.js"

export const libraryPath = /^(@effect\/cli|effect\/cli|effect\/unstable\/cli)(?:\/(\w+))?$/

/** What stays with the library is imported under this prefix, by which a second run knows to leave it. */
const kept = "Old"

const bindingsIn = (statement) => {
  const path = unquote(statement.field("source"))
  const [, library, file] = libraryPath.exec(path) ?? []
  if (library === undefined) return []
  const binding = (module, local, member) => ({ path, library, module, local, member, isWhole: file && !member })
  const namespace = statement.find({ rule: { kind: "namespace_import" } })
  if (namespace) return file ? [binding(file, itemsOf(namespace)[0].text())] : []
  return statement.findAll({ rule: { kind: "import_specifier" } }).map((specifier) => {
    const name = specifier.field("name").text()
    const local = specifier.field("alias")?.text() ?? name
    return file ? binding(file, local, name) : binding(name, local)
  })
}

/** The import statements that are to be replaced, each with the names that it binds. */
export const importsOf = (root) =>
  root
    .children()
    .filter((node) => node.is("import_statement") && node.field("source"))
    .map((statement) => ({ statement, bindings: bindingsIn(statement) }))
    .filter(({ bindings }) => bindings.some(({ local }) => !local.startsWith(kept)))

export const keptName = ({ local }) => (local.startsWith(kept) ? local : kept + local)

const effectModules = ["Effect", "HashMap", "Layer", "Option", "Redacted"]
const ofEffect = [...effectModules, "flow"]
const extensions = ["withCompletion", "withLogLevel"]

/** The nodes of each name that the file uses. */
const namesIn = (root) => {
  const kinds = ["identifier", "type_identifier", "shorthand_property_identifier_pattern"]
  const names = new Map()
  for (const node of root.findAll({ rule: { any: kinds.map((kind) => ({ kind })) } })) {
    if (!names.has(node.text())) names.set(node.text(), [])
    names.get(node.text()).push(node)
  }
  return names
}

const isImportOf = (node, name) => {
  const statement = node.ancestors().find((outer) => outer.is("import_statement"))
  if (statement === undefined || /^(import )?type\b/.test(node.parent().text())) return false
  if (statement.text().startsWith("import type") || node.parent().field("alias")) return false
  return ["effect", `effect/${name === "flow" ? "Function" : name}`].includes(unquote(statement.field("source")))
}

/** Hands out the local names of what the new code needs, and writes the imports for them. */
export const makeNames = (root, bindings) => {
  const entry = bindings[0].library === "@effect/cli" ? "effect-halyard" : "effect-halyard/v4"
  const others = namesIn(root)
  for (const { local } of bindings) others.delete(local)
  const wanted = new Map()
  const present = new Set(ofEffect.filter((name) => others.get(name)?.some((node) => isImportOf(node, name))))

  const need = (name, isType) => {
    if (present.has(name)) return name
    const rivals = (others.get(name) ?? []).filter((node) => !isField(node, "alias"))
    const aliases = (others.get(name) ?? []).filter((node) => isField(node, "alias"))
    const isTaken = aliases.length > 0 || rivals.some((node) => !node.parent().field("alias"))
    const local = isTaken ? `${ofEffect.includes(name) ? "Effect" : "Halyard"}${name}` : name
    wanted.set(name, { name, local, isType: isType && (wanted.get(name)?.isType ?? true) })
    return local
  }

  const named = (list, path) => {
    const specifier = ({ name, local, isType }) =>
      (isType ? "type " : "") + (name === local ? name : `${name} as ${local}`)
    if (list.length > 0 && list.every(({ isType }) => isType)) {
      return [`import type { ${list.map((item) => specifier({ ...item, isType: false })).join(", ")} } from "${path}"`]
    }
    return list.length === 0 ? [] : [`import { ${list.map(specifier).join(", ")} } from "${path}"`]
  }
  const whole = ({ local, isType }, path) => `import ${isType ? "type " : ""}* as ${local} from "${path}"`

  const stayed = new Map()
  const keep = (binding, isType) => {
    stayed.set(binding, isType && (stayed.get(binding) ?? true))
    return keptName(binding)
  }

  const statements = () => {
    const all = [...wanted.values()].sort((a, b) => a.name.localeCompare(b.name))
    const among = (names) => all.filter(({ name }) => names.includes(name))
    const core = all.filter(({ name }) => ![...ofEffect, ...extensions, "Node"].includes(name))
    const old = [...stayed].flatMap(([binding, isType]) => {
      const imported = { name: binding.member ?? binding.module, local: keptName(binding), isType }
      return binding.isWhole ? whole(imported, binding.path) : named([imported], binding.path)
    })
    return [
      ...old,
      ...among(effectModules).map((module) => whole(module, `effect/${module.name}`)),
      ...named(among(["flow"]), "effect/Function"),
      ...named(core, entry),
      ...named(among(extensions), `${entry}/extensions`),
      ...among(["Node"]).map((module) => whole(module, `${entry}/Node`))
    ]
  }

  return { need, keep, statements }
}
