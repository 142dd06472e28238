/** Reads a structured setting by a schema, for `Config.decode`. */
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Result from "#seam/Result"
import { type Problem, SettingsError } from "../../CliError.js"
import { string } from "../../Value.js"
import type { Chain } from "../chain/chain.js"
import type { Found, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import { documentOf } from "../config/document.js"
import { addToGroup } from "../config/groups.js"
import type { FileView } from "../config/open.js"
import { specWith } from "../describe/param.js"
import { type AnySchema, fieldOf, runSchema } from "../describe/schema.js"
import { parseJson } from "../formats/json.js"
import { FormatError } from "../formats/tree.js"
import { mostProblems } from "../parse/line.js"
import type { Issue } from "../seam/shapes.js"
import { masked, remember } from "../text/secrets.js"
import { openOrFail } from "./get.js"
import { type Leaf, leafOf, type Tree, treeAt, treeOf, Unreadable } from "./structure.js"

/** A variable or an author's source gives text, and so holds a list or a map as JSON. */
const treeOfText = ({ origin, texts, refusal }: Found, isList: boolean): Tree => {
  if (refusal !== undefined) throw new Unreadable(refusal, origin)
  const text = texts.at(-1) ?? ""
  if (!isList && !/^\s*[[{]/.test(text)) return leafOf({ text }, origin, true)
  const file = { path: "", format: "json", encoding: { name: "utf-8", bom: false }, parse: parseJson } as const
  try {
    const document = documentOf(file, `{"":${isList ? JSON.stringify(texts) : text}\n}`)
    const [entry, more] = document.root.entries
    if (entry === undefined || more !== undefined) throw new FormatError("unexpected text in the JSON")
    return treeOf({ ...document, originAt: () => origin }, entry.value)
  } catch (error) {
    throw error instanceof FormatError ? new Unreadable(`expected JSON: ${error.message}`, origin) : error
  }
}

/** The key's value in the highest source that has it. Lower sources are not merged into it. */
function* firstTree(run: Run, chain: Chain, key: string): Work<Tree | undefined> {
  const param = specWith({ kind: "key", name: key, value: string })
  for (const source of chain.order) {
    if (source !== "config") {
      const [found] = (yield* lookUp(run, { ...chain, order: [source] }, param)).found
      if (found !== undefined) return treeOfText(found, found.texts.length !== 1)
      continue
    }
    for (const view of (chain.config && run.files.get(chain.config.files)) ?? []) {
      const { document } = view as FileView // `openFiles` has made them all
      const [variable] = document.format === "dotenv" ? view.find(chain, param) : []
      if (variable !== undefined) return treeOfText(variable, false)
      for (const section of document.format === "dotenv" ? [] : chain.sections) {
        const tree = treeAt(document, section + key)
        if (tree !== undefined) return tree
      }
    }
  }
  return undefined
}

const dataOf = (tree: Tree, chosen: ReadonlyMap<Leaf, number>): unknown => {
  if (!("children" in tree)) return tree.readings[chosen.get(tree) ?? 0]
  const members = [...tree.children].map(([name, child]) => [name, dataOf(child, chosen)] as const)
  // `fromEntries` defines properties, so `__proto__` is a key like any other.
  return tree.isList
    ? members.map(([, item]) => item)
    : Object.fromEntries(members.filter(([, item]) => item !== undefined))
}

/** The part that a complaint is about, or for a missing one the part that lacks it. */
const partAt = (tree: Tree, issue: Issue): Tree => {
  let part = tree
  for (const name of fieldOf(issue)) {
    const child = "children" in part ? part.children.get(name) : undefined
    if (child === undefined) break
    part = child
  }
  return part
}

const textsIn = (tree: Tree): Array<string> => {
  if ("children" in tree) return [...tree.children.values()].flatMap(textsIn)
  return typeof tree.readings[0] === "string" ? [tree.text] : []
}

/**
 * A schema's message may quote the value, which could be a secret. So the value is hidden, and its position is given.
 */
const problemOf = (key: string, tree: Tree, issue: Issue): Problem => {
  const part = partAt(tree, issue)
  const reason = masked(issue.message.replace(/(, actual|, got| but received) .*/s, ""), textsIn(part), "parts")
  const parameter = [key, ...fieldOf(issue)].join(".")
  return { kind: "invalidValue", parameter, message: `invalid value for ${parameter}: ${reason}`, origin: part.origin }
}

const issuesByPart = (tree: Tree, issues: ReadonlyArray<Issue>): Map<Tree, Array<Issue>> => {
  const byPart = new Map<Tree, Array<Issue>>()
  for (const issue of issues) addToGroup(byPart, partAt(tree, issue), issue)
  return byPart
}

/** The error for a schema's complaints, with each message once. */
const mismatch = (key: string, tree: Tree, issues: ReadonlyArray<Issue>): SettingsError => {
  const problems = issues.map((issue) => problemOf(key, tree, issue))
  const byMessage = new Map(problems.map((problem) => [problem.message, problem]))
  if (byMessage.size > 0) return new SettingsError({ problems: [...byMessage.values()] })
  const message = `invalid value for ${key}: it does not match its schema`
  return new SettingsError({ problems: [{ kind: "invalidValue", parameter: key, message, origin: tree.origin }] })
}

/**
 * Runs the schema. If it refuses a value, such as `80`, it runs again with that value's next reading, such as `"80"`.
 */
function* decodeTree(key: string, tree: Tree, schema: AnySchema): Work<unknown> {
  const chosen = new Map<Leaf, number>()
  const complaints = new Map<Tree, ReadonlyArray<Issue>>()
  for (;;) {
    const result = yield* Effect.result(runSchema(schema, dataOf(tree, chosen), "all"))
    if (Result.isSuccess(result)) return Result.successOf(result)
    const refused = issuesByPart(tree, Result.failureOf(result))
    let hasMore = false
    for (const [part, issues] of refused) {
      if ("children" in part || !complaints.has(part)) complaints.set(part, issues)
      if ("children" in part || (chosen.get(part) ?? 0) + 1 >= part.readings.length) continue
      chosen.set(part, (chosen.get(part) ?? 0) + 1)
      hasMore = true
    }
    if (hasMore) continue
    // A value that fails in every reading is reported with the complaints about its first one.
    const issues = [...refused.keys()].flatMap((part) => complaints.get(part) ?? []).slice(0, mostProblems)
    return yield* mismatch(key, tree, issues)
  }
}

export function* decodeKey(run: Run, key: string, schema: AnySchema): Work<Option.Option<unknown>> {
  const chain = run.chains.at(-1) as Chain
  yield* openOrFail(run, chain)
  let tree: Tree | undefined
  try {
    tree = yield* firstTree(run, chain, key)
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    const message = `invalid value for ${key}: ${error.message}`
    return yield* new SettingsError({
      problems: [{ kind: "invalidValue", parameter: key, message, origin: error.origin }]
    })
  }
  if (tree === undefined) return Option.none()
  const value = yield* decodeTree(key, tree, schema)
  remember(run.secrets, value)
  return Option.some(value)
}
