/** Judges the keys of a file that the running command does not read. Loaded only when there are some. */
import type { Problem } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { LoadProblem, Work } from "../chain/found.js"
import { labelOf } from "../describe/param.js"
import type { FileOptions } from "../describe/settings.js"
import { warn } from "../output/problems.js"
import { mostProblems } from "../parse/line.js"
import { realizeTree } from "../parse/tree.js"
import { quote } from "../text/escape.js"
import { type Catalog, catalogOf, type Known, knownAbove, knownAs, nearestKnown } from "./catalog.js"
import { type Document, holdsValue, type Item } from "./document.js"
import { idOf } from "./keys.js"
import { keyWithinProfile } from "./profiles.js"

type Policy = NonNullable<FileOptions["unknownKeys"]>

/** Free settings beyond this many are not compared with the known keys, which keeps the cost in bounds. */
const mostCompared = 1000

/** Under a prefix, a dotenv file's other variables are other programs'. */
export const isForeign = (document: Document, chain: Chain, key: string): boolean =>
  document.format === "dotenv" && !key.toUpperCase().startsWith(chain.envPrefixes.at(-1) ?? "")

/** No flag takes a list of records, so such a key is no typo of a flag's name. It is meant for `Config.decode`. */
const holdsRecords = ({ entry: { value } }: Item): boolean =>
  value._tag === "List" && value.items.some(({ _tag }) => _tag === "Mapping")

/** The top of the file is a section too, with an empty name. */
const namesCommand = ({ sections }: Catalog, key: string): boolean => idOf(key) !== "" && sections.has(idOf(key))

const profilesAreMaps = 'invalid config file: "profiles" takes names, each with keys and values'

/** `$schema` is for editors, and `"//"` is how people write a comment in JSON. */
const isAnnotation = ({ entry }: Item, key: string): boolean => key === "$schema" || entry.key === "//"

const mapForValue = (param: Known["param"], origin: Problem["origin"]): Problem => ({
  kind: "invalidValue",
  parameter: param.name,
  message: `invalid value for ${labelOf(param)}: expected text or a number, found a map`,
  origin
})

const onlyOnCommandLine = (key: string, origin: Problem["origin"]): Problem => ({
  kind: "unknownKey",
  parameter: key,
  message: `${quote(key)} can be given only on the command line`,
  origin
})

const valueForSection = (key: string, origin: Problem["origin"]): Problem => ({
  kind: "invalidValue",
  parameter: key,
  message: `"${key}" is the section of a command, so it takes keys with values`,
  origin
})

export const unknownKey = (key: string, near: Known | undefined): Problem => ({
  kind: "unknownKey",
  parameter: key,
  message: `unknown config key ${quote(key)}`,
  hint: near && `did you mean ${near.key}?`
})

const unknownInFile = (document: Document, { entry }: Item, key: string, near: Known | undefined): Problem => {
  // A line without a value may be a secret that was pasted on its own, so it is not quoted.
  const mayBeSecret = near === undefined && document.format === "plain" && entry.end === entry.keyEnd
  const problem = { ...unknownKey(key, near), origin: document.originAt(entry.start) }
  return mayBeSecret ? { ...problem, parameter: undefined, message: "unknown config key" } : problem
}

const judge = (
  document: Document,
  chain: Chain,
  catalog: Catalog,
  items: ReadonlyArray<Item>,
  policy: Policy
): { errors: Array<Problem>; warnings: Array<Problem> } => {
  const errors: Array<Problem> = []
  const warnings: Array<Problem> = []
  const blamed = policy === "error" ? errors : warnings
  const seen = new Set<string>()
  const isWithinData = ({ parent }: Item): boolean =>
    parent !== undefined &&
    (knownAs(catalog, keyWithinProfile(document, chain, parent)).some(({ param }) => param.asText) ||
      isWithinData(parent))
  for (const item of items) {
    const { entry } = item
    const key = keyWithinProfile(document, chain, item)
    if (errors.length + warnings.length >= mostProblems) break
    if (key === "" && item.key !== "") {
      if (holdsValue(item))
        errors.push({ kind: "invalidFile", message: profilesAreMaps, origin: document.originAt(entry.start) })
      continue
    }
    if (isAnnotation(item, key) || seen.has(key)) continue
    if (knownAs(catalog, key).length > 0 || isForeign(document, chain, key)) continue
    seen.add(key)
    const origin = document.originAt(entry.start)
    const above = knownAbove(catalog, key)?.known
    if (above?.param.shape === "map" || isWithinData(item)) continue
    if (above !== undefined && chain.levels.some(({ spec }) => spec.inputs.includes(above.param))) {
      errors.push(mapForValue(above.param, origin))
      continue
    }
    if (!holdsValue(item) || policy === "ignore") continue
    if (catalog.typedOnly.has(idOf(key))) blamed.push(onlyOnCommandLine(key, origin))
    else if (document.format !== "dotenv" && namesCommand(catalog, key)) blamed.push(valueForSection(key, origin))
    else if (policy === "error" || seen.size <= mostCompared) {
      const near = holdsRecords(item) ? undefined : nearestKnown(catalog, key)
      if (policy === "error" || near !== undefined) blamed.push(unknownInFile(document, item, key, near))
    }
  }
  return { errors, warnings }
}

export function* checkKeys(
  document: Document,
  chain: Chain,
  items: ReadonlyArray<Item>,
  policy: Policy,
  problems: Array<LoadProblem>
): Work<void> {
  const holder = (chain.config?.holder ?? chain.level).spec
  const isDotenv = document.format === "dotenv"
  const catalog = catalogOf(chain, holder, isDotenv)
  // The keys in a lazy command's section are checked only when that command runs, unless unknown keys are errors.
  const lazy = [...catalog.unloaded].filter((id) => !chain.sections.some((section) => idOf(section) === id))
  const isLazy = (item: Item): boolean =>
    lazy.some((id) => idOf(keyWithinProfile(document, chain, item)).startsWith(id))
  const judged = policy === "error" ? items : items.filter((item) => !isLazy(item))
  let verdict = judge(document, chain, catalog, judged, policy)
  if (catalog.unloaded.size > 0 && verdict.errors.length + verdict.warnings.length > 0) {
    // Lazy commands are imported only before blaming a key that one of them may know.
    verdict = judge(document, chain, catalogOf(chain, yield* realizeTree(holder), isDotenv), judged, policy)
  }
  for (const warning of verdict.warnings) yield* warn(warning)
  for (const error of verdict.errors) problems.push({ ...error, inSettings: true })
}
