/** Reads the file of `--input`. Loaded on first use. */
import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Ast } from "#seam/SchemaTree"
import type { Problem } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import { readText } from "../chain/fileText.js"
import type { Run, Work } from "../chain/found.js"
import { pasteHint, positions } from "../config/document.js"
import { labelOf } from "../describe/param.js"
import { formatByName, loadParser } from "../formats/choose.js"
import { normalizeLineEnds } from "../formats/encoding.js"
import { parseJsonNode } from "../formats/json.js"
import { FormatError, type Node, unlessRefused } from "../formats/tree.js"
import { onDemand } from "../io/onDemand.js"
import { noHome, resolvePath } from "../io/paths.js"
import { mostProblems } from "../parse/line.js"
import { type Fault, fromJson } from "./fromJson.js"

const yamlModule = onDemand("formats/yaml", () => import("../formats/yaml.js"))

export interface Input {
  readonly encoded: unknown
  /** Where the value at these keys stands. */
  readonly originOf: (keys: ReadonlyArray<string>) => Origin
}

/** A name that does not settle the format leaves it to the text. What looks like JSON gets JSON's errors. */
function* nodeOf(path: string, text: string): Work<Node | undefined> {
  const format = formatByName(path)
  if (format === "toml") return (yield* loadParser(format))(text)
  if (format === "json" || (format !== "yaml" && /^\s*(\{\s*["/]|\/[/*])/.test(text))) return parseJsonNode(text)
  return unlessRefused(() => parseJsonNode(text)) ?? (yield* yamlModule).parseYamlNode(text)
}

const otherReaderOfStdin = ({ line }: Run): string | undefined =>
  line.levels
    .flatMap(({ spec, typed, words }) => [...typed, ...spec.args.map((arg) => [arg, words] as const)])
    .flatMap(([param, texts]) => (param.readsFile && texts.includes("-") ? labelOf(param) : []))[0]

const invalid = (reason: string, origin?: Origin, hint?: string): Problem => ({
  kind: "invalidFile",
  parameter: "input",
  message: `invalid value for --input: ${reason}`,
  origin,
  hint
})

const offsetAt = (node: Node, [first, ...others]: ReadonlyArray<string>): number => {
  const entry = node._tag === "Mapping" ? node.entries.find(({ key }) => key === first) : undefined
  return entry === undefined ? node.start : offsetAt(entry.value, others)
}

/** Without a schema, the text is the value. Undefined after adding to `problems`. */
export function* readInput(
  run: Run,
  given: string,
  ast: Ast | undefined,
  problems: Array<Problem>
): Work<Input | undefined> {
  const refuse = (problem: Problem): undefined => void problems.push(problem)
  const rival = given === "-" ? otherReaderOfStdin(run) : undefined
  if (rival !== undefined) return refuse({ kind: "conflict", message: `--input and ${rival} cannot both read stdin` })
  const path = given === "-" || given === "" ? given : resolvePath(run, given)
  if (!path) return refuse(invalid(path === "" ? "expected a path" : noHome))
  const read = yield* Effect.result(readText(run, path))
  if (Result.isFailure(read)) return refuse(invalid(Result.failureOf(read)))
  const text = normalizeLineEnds(Result.successOf(read))
  const originAt = positions(path === "-" ? "stdin" : path, text)
  if (ast === undefined) return { encoded: Result.successOf(read), originOf: () => originAt(undefined) }
  try {
    const node = yield* nodeOf(path, text)
    // An empty pipe is what a producer leaves that has failed.
    if (node === undefined) return refuse(invalid("it is empty", originAt(undefined)))
    const faults: Array<Fault> = []
    const encoded = fromJson(node, ast, faults)
    for (const { offset, ...fault } of faults.slice(0, mostProblems)) refuse({ ...fault, origin: originAt(offset) })
    return { encoded, originOf: (keys) => originAt(offsetAt(node, keys)) }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    return refuse(invalid(error.message, originAt(error.offset), pasteHint(text, error.offset)))
  }
}
