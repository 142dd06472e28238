/** Finds the commands that are served, and names their tools. */
import { UsageError } from "../../CliError.js"
import { claim } from "../derive/names.js"
import { type CommandSpec, childrenOf, defaultChildOf } from "../describe/command.js"
import { quote } from "../text/escape.js"
import { suggest } from "../text/suggest.js"

export interface Served {
  readonly name: string
  /** The names below the command that has `withMcp`, as the user knows them. */
  readonly path: ReadonlyArray<string>
  /** From that command down to the one with the handler, which may be a hidden default. */
  readonly specs: ReadonlyArray<CommandSpec>
}

const builtInGroup = "More commands"

const isOffered = ({ hidden, standalone, group }: CommandSpec): boolean =>
  !hidden && !(standalone && group === builtInGroup)

/** The hidden defaults that stand for a command. */
const throughHidden = (spec: CommandSpec): Array<CommandSpec> => {
  const usual = defaultChildOf(spec)
  return [spec, ...(usual?.hidden ? throughHidden(usual) : [])]
}

/** The protocol allows these characters, and many clients no more than 64 of them. */
const nameOf = (words: ReadonlyArray<string>): string =>
  words
    .join("_")
    .replace(/[^\w-]/g, "_")
    .slice(0, 60)

export const servedBy = (top: CommandSpec, include: (path: ReadonlyArray<string>) => boolean): Array<Served> => {
  const taken = new Set<string>()
  const walk = (above: ReadonlyArray<CommandSpec>, spec: CommandSpec): Array<Served> => {
    const path = [...above, spec].slice(1).map(({ name }) => name)
    const specs = [...above, ...throughHidden(spec)]
    // A name is taken whether or not it is served, so that `include` changes no other.
    const name = specs.at(-1)?.handler && claim(taken, nameOf(path.length > 0 ? path : [spec.name]))
    const below = childrenOf(spec)
      .filter(isOffered)
      .flatMap((child) => walk([...above, spec], child))
    return name !== undefined && include(path) ? [{ name, path, specs }, ...below] : below
  }
  return walk([], top)
}

/** A name of `--only` is a tool's, or a group's for all its tools. */
export const narrowed = (
  all: ReadonlyArray<Served>,
  only: ReadonlyArray<string>
): ReadonlyArray<Served> | UsageError => {
  const namesOf = ({ name, path }: Served): Array<string> => [
    name,
    ...path.map((_, depth) => nameOf(path.slice(0, depth + 1)))
  ]
  const known = all.flatMap(namesOf)
  const wanted = only.map((name) => nameOf(name.split(" ")))
  const problems = wanted
    .filter((name) => !known.includes(name))
    .map((name) => {
      const near = suggest(name, known)
      const hint = near ? `did you mean ${near}?` : `the tools are ${all.map((tool) => tool.name).join(", ")}`
      return { kind: "invalidValue", parameter: "only", message: `there is no tool called ${quote(name)}`, hint }
    })
  if (problems.length > 0) return new UsageError({ problems })
  return only.length === 0 ? all : all.filter((tool) => namesOf(tool).some((name) => wanted.includes(name)))
}
