/** Makes the commands of an API. An endpoint's flags are derived only when its command is chosen. */
import { type Api, groupsOf, notesOfApi } from "#seam/HttpApi"
import type { Ast } from "#seam/SchemaTree"
import { claim, kebab } from "../derive/names.js"
import { addChildren, type CommandSpec, childrenOf, commandWith, newCommand } from "../describe/command.js"
import { broken } from "../describe/param.js"
import type { ApiNotes, Endpoint } from "../seam/apiView.js"
import { endpointCommand, type Shared } from "./endpoint.js"
import { rootFlags } from "./settings.js"

type Labels = Pick<CommandSpec, "description" | "deprecated"> & { readonly details?: string }

/** The summary is the one line of help, or else the description's first line is. */
const labelsOf = ({ summary, description = "", isDeprecated }: ApiNotes, otherwise?: string): Labels => {
  const [first, ...others] = description.trim().split("\n")
  const details = summary ? description.trim() : others.join("\n").trim()
  return {
    description: summary || first || otherwise,
    deprecated: isDeprecated ? "" : undefined,
    ...(details && { details })
  }
}

/** What each lazy command would load, for an author's change, which cannot wait. */
const derivations = new WeakMap<object, () => CommandSpec>()

const lazyCommand = (name: string, shared: Shared, endpoint: Endpoint<Ast>): CommandSpec => {
  const labels = labelsOf(endpoint.notes, `${endpoint.method} ${endpoint.path}`)
  let derived: CommandSpec | undefined
  const derive = (): CommandSpec => {
    derived ??= endpointCommand(name, shared, endpoint)
    return commandWith(derived, { ...labels, ...(derived.details && { details: derived.details }) })
  }
  const load = async (): Promise<CommandSpec> => derive()
  derivations.set(load, derive)
  return commandWith({ name }, { description: labels.description, deprecated: labels.deprecated, load })
}

const withChildren = (spec: CommandSpec, children: ReadonlyArray<CommandSpec>): CommandSpec =>
  commandWith(spec, { children: addChildren(commandWith(spec, { children: new Map() }), children) })

export const apiCommand = (name: string, api: Api, baseUrl: string | URL | undefined): CommandSpec => {
  const groups = groupsOf(api)
  const guards = groups.flatMap(({ endpoints }) => endpoints.flatMap(({ guards }) => guards))
  const flags = rootFlags(
    guards.flatMap(({ schemes }) => schemes),
    baseUrl
  )
  const shared = { ...flags, api, keys: [...flags.params.keys()] }
  const commandsOf = (endpoints: ReadonlyArray<Endpoint<Ast>>, taken: Set<string>): Array<CommandSpec> =>
    endpoints.map((endpoint) => lazyCommand(claim(taken, kebab(endpoint.name)), shared, endpoint))
  const taken = new Set<string>()
  const children = groups.flatMap(({ name, isTopLevel, notes, endpoints }) =>
    isTopLevel
      ? commandsOf(endpoints, taken)
      : withChildren(
          commandWith({ name: claim(taken, kebab(name)) }, labelsOf(notes)),
          commandsOf(endpoints, new Set())
        )
  )
  const root = newCommand(name, shared.keys, [...flags.params.values()])
  return withChildren(commandWith(root, labelsOf(notesOfApi(api))), children)
}

/** The tree with one command changed. */
export const withChanged = (
  parent: CommandSpec,
  [name, ...others]: ReadonlyArray<string>,
  change: (spec: CommandSpec) => CommandSpec
): CommandSpec => {
  const spec = (parent.load && derivations.get(parent.load)?.()) ?? parent
  if (name === undefined) return change(spec)
  const child =
    spec.children.get(name) ??
    broken(`"${spec.name}" has no subcommand "${name}", but ${[...spec.children.keys()].join(", ")}`)
  return withChildren(
    spec,
    childrenOf(spec).map((one) => (one === child ? withChanged(child, others, change) : one))
  )
}
