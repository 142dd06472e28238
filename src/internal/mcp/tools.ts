/** Describes a served command as a tool. */
import { type Chain, commandNameOf, mainVariable } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import { claim } from "../derive/names.js"
import type { CommandSpec } from "../describe/command.js"
import { isRequired, labelOf, type ParamSpec } from "../describe/param.js"
import type { ResultSpec } from "../describe/result.js"
import { errorOf, runningChains } from "../load/load.js"
import { findFlag } from "../parse/line.js"
import { lineFromValues, type Step } from "../run/fromValues.js"
import { runOf } from "../run/state.js"
import { isForModel, propertyOf } from "./inputs.js"
import { type JsonSchema, type Output, outputOf, withDefinitions } from "./jsonSchemas.js"

export interface Tool {
  readonly name: string
  /** Each command from the root down, with what the person typed for it. */
  readonly steps: ReadonlyArray<Step>
  readonly properties: ReadonlyMap<string, { readonly depth: number; readonly param: ParamSpec }>
  readonly result: ResultSpec | undefined
  readonly output: Output | undefined
  readonly inputSchema: JsonSchema
  readonly description: string | undefined
  readonly annotations: { readonly readOnlyHint?: true; readonly destructiveHint?: true }
}

/** What the tools of one server share while they are described. */
export interface Sources {
  readonly files: Run["files"]
  /** By a command's path and its parameter. An author's source may be slow, and many tools have the same parent. */
  readonly known: Map<string, boolean>
}

function* hasSource(run: Run, { known }: Sources, chain: Chain, param: ParamSpec): Work<boolean> {
  const key = `${commandNameOf(chain)} ${labelOf(param)}`
  const has = known.get(key) ?? (yield* lookUp(run, chain, param)).found.length > 0
  known.set(key, has)
  return has
}

function* openFiles(run: Run, chains: ReadonlyArray<Chain>): Work<void> {
  const problems: Array<LoadProblem> = []
  for (const chain of chains) {
    const reader = chain.standalone ? undefined : chain.config?.files[0]?.reader
    // as `FileSource` says
    if (reader !== undefined)
      yield* ((yield* reader) as typeof import("../config/open.js")).openFiles(run, chain, problems)
  }
  if (problems.length > 0) yield* errorOf(problems)
}

/** What the person has to give, since the model cannot; undefined where all of it is there. */
function* lackOf(run: Run, sources: Sources, chains: ReadonlyArray<Chain>): Work<string | undefined> {
  const all = chains.flatMap((chain) => chain.level.spec.inputs.map((param) => ({ chain, param })))
  const guards = (run.line.leaf.spec.needsOneOf ?? []).map((keys) =>
    all.filter(
      ({ chain: { level }, param }) =>
        param.value.secret && keys.includes(level.spec.keys[level.spec.inputs.indexOf(param)] ?? "")
    )
  )
  for (const choices of [
    ...all.filter(({ param }) => isRequired(param) && !isForModel(param)).map((one) => [one]),
    ...guards
  ]) {
    let isMet = false
    for (const { chain, param } of choices) isMet ||= yield* hasSource(run, sources, chain, param)
    const [first] = choices
    const variable = first && mainVariable(first.chain, first.param)
    if (first !== undefined && !isMet) return `${labelOf(first.param)}${variable ? ` (${variable})` : ""}`
  }
  return undefined
}

const descriptionOf = (shown: CommandSpec, leaf: CommandSpec): string | undefined => {
  const examples = [...new Set([...shown.examples, ...leaf.examples])].map(
    ({ command, description }) => `${command}${description ? `  # ${description}` : ""}`
  )
  const deprecated =
    shown.deprecated === undefined ? undefined : `Deprecated${shown.deprecated && `: ${shown.deprecated}`}`
  const shownExamples = examples.length > 0 && ["Examples, as command lines:", ...examples].join("\n")
  return [shown.description, deprecated, shown.details, shownExamples].filter(Boolean).join("\n\n") || undefined
}

const fieldsSchemaOf = (names: ReadonlyArray<string>, isWhole: boolean): JsonSchema => ({
  type: "array",
  items: { type: "string", ...(isWhole && { enum: names }) },
  description: `Give only these fields${isWhole ? "" : `, such as ${names.slice(0, 20).join(", ")}`}`
})

/** So many names are worth the model's reading. */
const mostFields = 100

/** The tool, or else what it lacks. */
export function* toolOf(name: string, steps: ReadonlyArray<Step>, sources: Sources): Work<Tool | string> {
  const run = { ...(yield* runOf(lineFromValues(steps))), files: sources.files }
  const chains = runningChains(run)
  yield* openFiles(run, chains)
  const lack = yield* lackOf(run, sources, chains)
  if (lack !== undefined) return lack

  const properties = new Map<string, { depth: number; param: ParamSpec }>()
  const schemas = new Map<string, JsonSchema>()
  const definitions = {}
  const required: Array<string> = []
  const taken = new Set<string>()
  const { spec } = run.line.leaf
  const { result } = spec
  const code = result && (yield* result.code)
  const fields = result ? code?.fieldsOf(result) : steps.findLast((step) => step.spec.fields)?.spec.fields
  const picking = findFlag(run.line.levels, "fields")
  if (picking?.builtIn !== undefined && fields?.length) {
    properties.set(claim(taken, "fields"), { depth: run.line.levels.indexOf(picking.level), param: picking.flag })
    schemas.set("fields", fieldsSchemaOf(fields, fields.length <= mostFields))
  }
  // The nearest command has the first claim to a name.
  for (const chain of chains.toReversed()) {
    for (const param of chain.level.spec.inputs.filter(isForModel)) {
      const key = claim(taken, param.name, `${chain.level.spec.name}.${param.name}`)
      const isSet = yield* hasSource(run, sources, chain, param)
      const [schema, own] = yield* propertyOf(chain, param, isSet)
      properties.set(key, { depth: run.chains.indexOf(chain), param })
      schemas.set(key, schema)
      Object.assign(definitions, own)
      if (isRequired(param) && !isSet) required.push(key)
    }
  }
  const declared = result && code && (yield* code.outputOf(result))
  const specs = chains.map(({ level }) => level.spec)
  const isDestructive = specs.some(({ confirmations }) => confirmations.length > 0)
  const input = { type: "object", properties: Object.fromEntries(schemas), required, additionalProperties: false }
  return {
    name,
    steps,
    properties,
    result: declared && result,
    output: declared && outputOf(declared, result?.isStream === true),
    inputSchema: withDefinitions(input, definitions),
    description: descriptionOf(specs.findLast(({ hidden }) => !hidden) ?? spec, spec),
    annotations: isDestructive ? { destructiveHint: true } : spec.readOnly ? { readOnlyHint: true } : {}
  }
}
