/** Where `diff` reports no break, the lines that the old tree took give the same values in the new. */
import { isDeepStrictEqual } from "node:util"
import { Arg, Command, Flag, Help } from "effect-halyard"
import { diff, toJson } from "effect-halyard/extensions/docs"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

let seed = 22
const below = (limit) => {
  seed = (seed * 48271) % 2147483647
  return seed % limit
}
const pick = (items) => items[below(items.length)]
const some = (most, make) => Array.from({ length: below(most + 1) }, make)

// A tree is plain data. Its ids survive each edit, and say which values must agree.
let ids = 0
const flagNames = ["aa", "bb", "cc", "dd", "no-aa"]
const words = ["one", "two", "go", "ls", "rm"]
const flagKinds = {
  switch: (name) => Flag.boolean(name),
  on: (name) => Flag.boolean(name).pipe(Flag.withDefault(true)),
  text: (name) => Flag.string(name).pipe(Flag.withDefault("one")),
  other: (name) => Flag.string(name).pipe(Flag.withDefault("two")),
  required: (name) => Flag.string(name),
  narrow: (name) => Flag.choice(name, ["one"]).pipe(Flag.withDefault("one")),
  wide: (name) => Flag.choice(name, ["one", "two"]).pipe(Flag.withDefault("one")),
  list: (name) => Flag.string(name).pipe(Flag.repeated()),
  single: (name) => Flag.string(name).pipe(Flag.repeated({ max: 1 })),
  split: (name) => Flag.string(name).pipe(Flag.repeated({ separator: "o" }))
}
const newFlag = () => ({ id: `f${ids++}`, name: pick(flagNames), kind: pick(Object.keys(flagKinds)) })
const newArg = () => ({ id: `a${ids++}`, optional: below(2) === 0 })
const newNode = (depth) => ({
  id: `c${ids++}`,
  name: pick(words),
  flags: some(2, newFlag),
  args: some(2, newArg),
  children: depth === 0 ? [] : some(2, () => newNode(depth - 1))
})

const edits = [
  (node) => node.flags.push(newFlag()),
  (node) => node.flags.pop(),
  (_, flag) => Object.assign(flag, { kind: pick(Object.keys(flagKinds)) }),
  (_, flag) => Object.assign(flag, { alias: pick(flagNames) }),
  (_, flag) => Object.assign(flag, { alias: flag.name, name: pick(flagNames) }),
  (_, flag) => Object.assign(flag, { hidden: true }),
  (node) => node.args.push(newArg()),
  (node) => node.args.pop(),
  (node) => node.args.reverse(),
  (node) => node.children.push(newNode(0)),
  (node) => node.children.pop(),
  (node) => Object.assign(node, { alias: pick(words) }),
  (node) => Object.assign(node, { hidden: true }),
  (node) => Object.assign(node, { exclusive: true })
]
const edited = (tree) => {
  const copy = structuredClone(tree)
  const node = pick([copy, ...copy.children])
  pick(edits)(node, pick([...node.flags, {}]))
  return copy
}

const same = (self) => self
const flagOf = ({ kind, name, alias, hidden }) =>
  flagKinds[kind](name).pipe(alias ? Flag.withAlias(alias) : same, hidden ? Flag.hidden : same)

let seen = {}
const build = (node, isRoot = true) =>
  Command.make(
    isRoot ? "app" : node.name,
    Object.fromEntries([
      ...node.flags.map((flag) => [flag.id, flagOf(flag)]),
      ...node.args.map(({ id, optional }) => [id, Arg.string(id).pipe(optional ? Arg.withDefault("none") : same)])
    ]),
    () => Effect.sync(() => Object.assign(seen, { ran: node.id }))
  ).pipe(
    Command.withPreRun((input) => Effect.sync(() => Object.assign(seen, input))),
    node.children.length > 0 ? Command.withSubcommands(node.children.map((child) => build(child, false))) : same,
    node.alias ? Command.withAlias(node.alias) : same,
    node.hidden && !isRoot ? Command.hidden : same,
    node.exclusive && node.flags.length > 1 ? Command.exclusive(...node.flags.map(({ id }) => id)) : same
  )

/** Undefined for a tree that Halyard refuses, such as one that has a name twice. */
const tryBuild = (tree) => {
  try {
    return build(tree)
  } catch {
    return undefined
  }
}

const lineFor = (node, inherited = []) => {
  const flags = [...inherited, ...node.flags]
  const typed = flags.flatMap(({ name, kind }) =>
    some(2, () =>
      ["switch", "on"].includes(kind) ? pick([`--${name}`, `--no-${name}`]) : `--${name}=${pick(["one", "two"])}`
    )
  )
  const child = pick([undefined, ...node.children])
  const args = node.args.filter(({ optional }) => !optional || below(2) === 0).map(() => pick(words))
  return [...typed.flat(), ...args, ...(child ? [child.name, ...lineFor(child, flags)] : [])]
}

const valuesOf = async (command, line) => {
  seen = {}
  return (await run(command, line)).exitCode === 0 ? seen : undefined
}

it("reports a break wherever an old line fails or gives other values", async () => {
  const counts = { passed: 0, caught: 0 }
  for (let round = 0; round < 500; round++) {
    const tree = newNode(1)
    const next = edited(tree)
    const old = tryBuild(tree)
    const now = tryBuild(next)
    if (old === undefined || now === undefined || isDeepStrictEqual(tree, next)) continue
    const saved = toJson(await Effect.runPromise(Help.describe(old)))
    const { breaking } = diff(saved, await Effect.runPromise(Help.describeAll(now)))
    for (let attempt = 0; attempt < 8; attempt++) {
      const line = lineFor(tree)
      const before = await valuesOf(old, line)
      if (before === undefined) continue
      const after = await valuesOf(now, line)
      const agrees = Object.entries(before).every(([id, value]) => isDeepStrictEqual(after?.[id], value))
      if (!breaking) expect(agrees, JSON.stringify({ line, tree, next })).toBe(true)
      if (!breaking) counts.passed++
      if (!agrees) counts.caught++
    }
  }
  // A diff that always reported a break would miss the first count, and one that never did would fail on the second.
  expect(counts.passed).toBeGreaterThan(100)
  expect(counts.caught).toBeGreaterThan(100)
})
