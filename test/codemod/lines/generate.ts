// Makes programs on this major's CLI library, and lines for them, from a seed.
import * as fc from "fast-check"
import { library } from "./library.js"

/** For each type: the words that a user usually types, odd ones, and the source of a default. `@` is the cwd. */
const types = {
  text: [["a", "b", "true", "no", "1", "k=v"], ["", " a ", "-", "-5", "add", "version", "a,b", "--alpha"], '"usual"'],
  secret: [["hush", "on"], ["", " a "], '"usual"'],
  integer: [["0", "1", "42", "-7"], ["+3", "007", "-0", "1e3", "0x10", "7.0", " 7", "", "many"], "9"],
  float: [["0", "1.5", "-2.5", "1e3"], [".5", "5.", "-0", "-.5", "0x10", "Infinity", "NaN", ""], "9.5"],
  date: [["2024-01-31", "2024-01-31T09:30", "2024-01-31T09:30:00Z"], ["2024-02-30", "Jan 2 2024", "1"], "new Date(0)"],
  switch: [["true", "false", "yes", "no", "y", "n", "on", "off", "1", "0"], ["TRUE", "No", "t", "f"], "true"],
  choice: [["red", "no"], ["RED"], '"red"'],
  pairs: [["k=v", "j=a=b", "k=w"], ["k=", "=v", " k=v "], "{}"],
  file: [["@/a.txt", "@/new.txt", "a.txt"], ["~/a.txt", "-", "@/src/../a.txt", "@/marked.txt", ""], '"gone.txt"'],
  directory: [["@/src", "@/new", "src"], ["~", "-", "@/src/", ".", ""], '"gone"']
}

const strays = [
  "-- - --nope -z -ab -ba --no-alpha --ALPHA -alpha -v -h --version --log-level --log-level=debug --loud",
  "add plus deep completion version false x"
].flatMap((words) => words.split(" "))

const randomFrom = (seed) => {
  const [numbers] = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 })
  const below = (limit) => numbers.next().value % limit
  return { below, pick: (list) => list[below(list.length)], chance: (percent) => below(100) < percent }
}

const wordOf = (random, type) => random.pick(types[type][random.chance(85) ? 0 : 1])

/** Writes the steps in one of the three ways that a program may. A step is a member and the source of its arguments. */
const piped = (random, module, start, steps) => {
  const dataLast = steps.map(([member, args]) => `${module}.${member}${args === undefined ? "" : `(${args})`}`)
  return random.pick([
    `${start}.pipe(${dataLast.join(", ")})`,
    `pipe(${[start, ...dataLast].join(", ")})`,
    steps.reduce((self, [member, args = ""]) => `${module}.${member}(${self}, ${args})`, start)
  ])
}

/** Only the last argument may be absent or repeated, since Halyard refuses other orders when the program starts. */
const paramOf = (random, kind, name, isLast = true) => {
  const type = random.pick([...Object.keys(types), "text", "text", "switch", "switch", "switch"])
  const makers = library.constructors[type].flatMap((one) => one[kind] ?? [])
  if (makers.length === 0) return paramOf(random, kind, name, isLast)
  const among = (table) => random.pick([...table.both, ...(table[kind] ?? [])])
  const some = (percent, make) => (random.chance(percent) ? [make()] : [])
  const isPlural = isLast && type !== "pairs" && random.chance(kind === "arg" ? 60 : type === "switch" ? 5 : 20)
  const config = `Config.${library.configs[type] ?? library.configs.text}("${name.toUpperCase()}")`
  const fallbacks = [["optional"], ["withDefault", isPlural ? `[${types[type][2]}]` : types[type][2]]]
  const later = [
    ...some(25, () => among(library.steps)),
    ...some(isLast ? 70 : 0, () => random.pick(fallbacks)),
    ...some(15, () => among(library.steps)),
    ...some(isLast ? 15 : 0, () => random.pick(fallbacks))
  ]
  if (isLast && random.chance(35)) later.splice(random.below(later.length + 1), 0, ["withFallbackConfig", config])
  const steps = [
    ...(kind === "flag" ? [["withAlias", `"${name[0]}"`]] : []),
    ...some(isPlural && !(kind === "flag" && library.repeatsBareFlagsOnly) ? 20 : 0, () => among(library.steps)),
    ...(isPlural ? [among(library.counts)] : []),
    ...later
  ]
  return { kind, name, type, isPlural, source: piped(random, library.modules[kind], random.pick(makers)(name), steps) }
}

const paramsOf = (random, flags, args) => [
  ...flags.slice(0, 1 + random.below(flags.length)).map((name) => paramOf(random, "flag", name)),
  ...args.slice(random.below(args.length + 1)).map((name) => paramOf(random, "arg", name, name === args.at(-1)))
]

/** A root, and perhaps the subcommands `add` and `add deep`. Each is a name and its flags and arguments. */
const commandsOf = (random) => {
  if (random.chance(55)) return [{ name: "app", params: paramsOf(random, ["alpha", "beta", "gamma"], ["one", "two"]) }]
  return [
    { name: "app", params: paramsOf(random, ["alpha", "beta"], random.chance(25) ? ["one"] : []) },
    { name: "add", params: paramsOf(random, ["gamma", random.pick(["alpha", "delta"])], ["three", "four"]) },
    ...(random.chance(30) ? [{ name: "deep", params: paramsOf(random, ["epsilon"], ["five"]) }] : [])
  ]
}

/** The source of a function that runs these commands on `argv`, and calls `report` with what the handler gets. */
export const sourceOf = (commands) => {
  const make = ({ name, params }, depth) => {
    const inputs = `{ ${params.map((param) => `${param.name}: ${param.source}`).join(", ")} }`
    const handler = `Effect.map(${library.above}, (above) => report({ command: "${name}", input, above }))`
    const alone = `Effect.sync(() => report({ command: "${name}", input }))`
    return `Command.make("${name}", ${inputs}, (input) => ${depth > 0 || library.global ? handler : alone})`
  }
  const below = (depth) => {
    if (depth === commands.length) return []
    const steps = [...below(depth + 1), depth === 1 ? (library.alias ?? []) : []].flat()
    return [`Command.withSubcommands([${make(commands[depth], depth)}.pipe(${steps.join(", ")})])`]
  }
  const app = `root.pipe(${[...below(1), library.global?.step ?? []].flat().join(", ")})`
  return `(argv, report) => {
    ${library.global?.declaration ?? ""}
    const root = ${make(commands[0], 0)}
    return ${library.run(app)}
  }`
}

const usesOf = (random, { kind, name, type, isPlural }) => {
  const times = isPlural || type === "pairs" ? random.below(3) : random.pick([0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2])
  return Array.from({ length: kind === "flag" && random.chance(20) ? 0 : times }, () => {
    const word = wordOf(random, type)
    if (kind === "arg") return [word]
    const [long, short] = [`--${name}`, `-${name[0]}`]
    if (type === "switch" && random.chance(50)) return [random.pick([long, long, short])]
    const usual = [[long, word], [long, word], [short, word], [`${long}=${word}`]]
    return random.pick(random.chance(90) ? usual : [[`${short}=${word}`], [short + word]])
  })
}

/** Each command's name, flags and arguments in the usual order, and then a few of them moved or added. */
const lineOf = (random, commands) => {
  const path = commands.slice(0, 1 + random.below(commands.length))
  const groups = path.flatMap(({ name, params }, depth) => [
    ...(depth === 0 ? [] : [[name]]),
    ...params.flatMap((param) => (depth < path.length - 1 && random.chance(50) ? [] : usesOf(random, param)))
  ])
  const insert = (group) => groups.splice(random.below(groups.length + 1), 0, group)
  while (groups.length > 0 && random.chance(35)) insert(groups.splice(random.below(groups.length), 1)[0])
  while (random.chance(20)) insert([random.pick(strays)])
  const withConfig = path.flatMap(({ params }) => params).filter(({ source }) => source.includes("Config."))
  const set = withConfig.filter(() => random.chance(60))
  return {
    argv: groups.flat(),
    env: Object.fromEntries(set.map(({ name, type }) => [name.toUpperCase(), wordOf(random, type)]))
  }
}

export const generate = (seed, programs, lines) => {
  const random = randomFrom(seed)
  return Array.from({ length: programs }, () => {
    const commands = commandsOf(random)
    return { commands, lines: Array.from({ length: lines }, () => lineOf(random, commands)) }
  })
}
