/** Makes a command whose inputs are the fields of some schemas. */
import type { Problem } from "../../CliError.js"
import * as Value from "../../Value.js"
import type { Chain } from "../chain/chain.js"
import { decoders } from "../chain/decoders.js"
import type { Found, LoadProblem, Run, Work } from "../chain/found.js"
import { type CommandSpec, commandWith, newCommand, type Task } from "../describe/command.js"
import { type ParamSpec, specWith } from "../describe/param.js"
import { onDemand } from "../io/onDemand.js"
import type { Loaded } from "../load/load.js"
import type { Level } from "../parse/line.js"
import { decoded, encodedOf, isRecord, paramAt } from "./assemble.js"
import { type Leaf, leavesOf, type Member } from "./fields.js"
import type { Input } from "./input.js"

const inputModule = onDemand("derive/input", () => import("./input.js"))

export interface Part {
  readonly root: Member
  /** The keys of the fields that are arguments, in their order. */
  readonly args: ReadonlyArray<string>
  /** How `--input` gives this part, if it does. */
  readonly input?: "data" | "text" | undefined
  /** It holds the paths of files, which its schema cannot decode. */
  readonly staysEncoded?: boolean
}

/** The two steps that such a command adds to loading. */
export interface Derivation {
  /** Before any source is asked. */
  readonly open: (run: Run, chain: Chain, problems: Array<LoadProblem>) => Work<void>
  /** After the prompts. It replaces the input of `loaded`. */
  readonly assemble: (loaded: Loaded, levels: ReadonlyArray<Loaded>, problems: Array<LoadProblem>) => Work<void>
}

/** Makes the command's input of each part's value. It may add problems of its own. */
type Finish = (values: ReadonlyArray<unknown>, ...context: Parameters<Derivation["assemble"]>) => Task

const inputFlagOf = ({ input }: Part): ParamSpec =>
  specWith(
    { kind: "flag", name: "input", value: Value.file },
    {
      decoders,
      commandLineOnly: true,
      byDefault: { value: undefined, at: 0, shown: false },
      description: `Read the ${input === "text" ? "text" : "fields, as JSON or YAML,"} from this file; - for stdin`
    }
  )

const foundIn = ({ encoded, originOf }: Input, { path, at, param }: Leaf): Found | undefined => {
  const keys = path.map(({ name }) => name)
  const value = keys.reduce(
    (part, key) => (isRecord(part) && Object.hasOwn(part, key) ? part[key] : undefined),
    encoded
  )
  if (value === undefined) return undefined
  const found = { origin: originOf(keys), isInput: true }
  if (param.value.path !== undefined) return { ...found, texts: [value].flat().map(String) }
  return { ...found, texts: [], decoded: { value, at, shown: false } }
}

export const derivedCommand = (name: string, parts: ReadonlyArray<Part>, finish: Finish): CommandSpec => {
  const rank = ({ args }: Part, { path }: Leaf): number => args.indexOf(path.length === 1 ? (path[0]?.key ?? "") : "")
  const leaves = parts.flatMap((part) => leavesOf(part.root).sort((a, b) => rank(part, a) - rank(part, b)))
  const filled = parts.find(({ input }) => input !== undefined)
  const inputFlag = filled && inputFlagOf(filled)
  const inputs = new WeakMap<Level, Input | undefined>()

  function* open(run: Run, chain: Chain, problems: Array<LoadProblem>): Work<void> {
    const path = inputFlag && chain.level.typed.get(inputFlag)?.at(-1)
    if (filled === undefined || path === undefined) return
    const own: Array<Problem> = []
    const input = yield* (yield* inputModule).readInput(
      run,
      path,
      filled.input === "text" ? undefined : filled.root.field.ast,
      own
    )
    problems.push(...own.map((problem) => ({ ...problem, inSettings: false })))
    inputs.set(chain.level, input)
    chain.level.given = new Map(
      leavesOf(filled.root).map((leaf) => [paramAt({ chain }, leaf), input && foundIn(input, leaf)])
    )
  }

  function* assemble(loaded: Loaded, levels: ReadonlyArray<Loaded>, problems: Array<LoadProblem>): Work<void> {
    const input = inputs.get(loaded.chain.level)
    const values: Array<unknown> = []
    for (const part of parts) {
      const own = part === filled ? input : undefined
      const encoded = encodedOf(loaded, part.root, own?.encoded)
      values.push(part.staysEncoded ? encoded : yield* decoded(loaded, part.root, encoded, problems, own?.originOf([])))
    }
    // It is of the type that the public signature states.
    loaded.input = (yield* finish(values, loaded, levels, problems)) as Loaded["input"]
  }

  const spec = newCommand(
    name,
    leaves.map(({ key }) => key),
    leaves.map(({ param }) => param)
  )
  return commandWith(spec, {
    flags: [...spec.flags, ...(inputFlag ? [inputFlag] : [])],
    brought: { derivation: { open, assemble } }
  })
}
