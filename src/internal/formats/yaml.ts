/** Reads YAML. Scalars keep the text that was written, and aliases and merge keys are followed within a limit. */
import * as YAML from "yaml"
import {
  asRoot,
  beforeBreak,
  checkDistinct,
  type Entry,
  FormatError,
  limits,
  type Mapping,
  type Node,
  tooDeep,
  typeOf
} from "./tree.js"

// The library's own messages may quote the file, which may hold secrets, so they are replaced.
const reasons: Partial<Record<YAML.ErrorCode, string>> = {
  BAD_DQ_ESCAPE: "a bad escape in double quotes; write a Windows path in single quotes",
  BAD_INDENT: "wrong indentation, or a bracket that is not closed",
  BAD_SCALAR_START: "a value that starts with this character needs quotes",
  BLOCK_AS_IMPLICIT_KEY: 'wrong indentation, or a value with ": " that needs quotes',
  MISSING_CHAR: "a quote, bracket, colon or space is missing",
  MULTILINE_IMPLICIT_KEY: "a key runs over several lines; a colon may be missing",
  TAB_AS_INDENT: "a tab is used for indentation"
}

/** Feeds the parser a token at a time, so that deep nesting is refused as soon as it is seen. */
function* tokensOf(text: string): Generator<YAML.CST.Token> {
  const parser = new YAML.Parser()
  for (const lexeme of new YAML.Lexer().lex(text)) {
    yield* parser.next(lexeme)
    if (parser.stack.length > limits.depth + 3) throw tooDeep(parser.offset)
  }
  yield* parser.end()
}

const coreTag = /^(!|tag:yaml\.org,2002:(str|int|float|bool|null|map|seq|timestamp))$/

/** An entry starts with what stands before its key: a `?`, an anchor or a tag. */
const startOf = (pair: YAML.Pair, keyStart: number): number =>
  pair.srcToken?.start.find(({ type }) => type === "explicit-key-ind" || type === "anchor" || type === "tag")?.offset ??
  keyStart

/** YAML reads `{name}` as a map of nulls, but whoever wrote it meant a placeholder and forgot the quotes. */
const isPlaceholder = (map: YAML.YAMLMap.Parsed): boolean =>
  map.flow === true && map.items.length > 0 && map.items.every(({ key, value }) => value === null && YAML.isScalar(key))

/** An entry ends with its value. Without one it ends after its colon, or after its key if it has no colon either. */
const endOfEntry = (text: string, pair: YAML.Pair, keyEnd: number, value: Node): number => {
  if (value.start < value.end) return value.end
  return pair.value === null ? keyEnd : text.indexOf(":", keyEnd) + 1
}

/** The merged entries that count: the first of each key, unless the map has that key itself. */
const notOverridden = (merged: ReadonlyArray<Entry>, own: ReadonlyArray<Entry>): Array<Entry> => {
  const taken = new Set(own.map(({ key }) => key))
  const kept: Array<Entry> = []
  for (const entry of merged) {
    if (!taken.has(entry.key)) kept.push(entry)
    taken.add(entry.key)
  }
  return kept
}

const converter = (text: string): ((node: YAML.ParsedNode) => Node) => {
  const anchors = new Map<string, { node: Node; size: number; height: number }>()
  let values = 0
  let aliased = 0
  let deepest = 0

  const entriesOf = (map: YAML.YAMLMap.Parsed, depth: number): Array<Entry> => {
    const own: Array<Entry> = []
    const merged: Array<Entry> = []
    for (const pair of map.items) {
      const name = convert(pair.key, depth + 1)
      const { start, end: keyEnd } = name
      if (name._tag !== "Scalar" && name._tag !== "Null") throw new FormatError("a key must be text", start)
      const key = name._tag === "Scalar" ? name.text : text.slice(start, keyEnd)
      const value: Node =
        pair.value === null ? { _tag: "Null", start: keyEnd, end: keyEnd } : convert(pair.value, depth + 1)
      const end = endOfEntry(text, pair, keyEnd, value)
      if (text.slice(start, keyEnd) !== "<<") {
        own.push({ key, keyEnd, value, start: startOf(pair, start), end })
        continue
      }
      for (const source of value._tag === "List" ? value.items : [value]) {
        if (source._tag !== "Mapping") throw new FormatError("<< can merge only maps", value.start)
        for (const entry of source.entries) merged.push({ ...entry, borrowed: true })
      }
    }
    checkDistinct(own)
    return [...notOverridden(merged, own), ...own]
  }

  const follow = (alias: YAML.Alias.Parsed, depth: number): Node => {
    const [start, end] = alias.range
    const target = anchors.get(alias.source)
    if (target === undefined)
      throw new FormatError("an alias has no anchor before it; a value that starts with * needs quotes", start)
    values += target.size
    aliased += target.size
    deepest = Math.max(deepest, depth + target.height)
    if (deepest > limits.depth) throw tooDeep(start)
    if (aliased > limits.aliasedValues)
      throw new FormatError(`its aliases add more than ${limits.aliasedValues} values`, start)
    const { node } = target
    return node._tag === "Mapping"
      ? { ...node, entries: node.entries.map((entry) => ({ ...entry, borrowed: true })), start, end }
      : { ...node, start, end }
  }

  const build = (node: Exclude<YAML.ParsedNode, YAML.Alias.Parsed>, depth: number): Node => {
    const [start, end] = node.range
    if (node.tag !== undefined && !coreTag.test(node.tag))
      return { _tag: "Other", what: "a value with a YAML tag", start, end: beforeBreak(text, end) }
    if (YAML.isMap(node)) {
      if (isPlaceholder(node))
        return { _tag: "Other", what: "a name between braces; as text it needs quotes", start, end }
      const entries = entriesOf(node, depth)
      const last = entries.at(-1)
      return {
        _tag: "Mapping",
        entries,
        braced: node.flow === true,
        start,
        end: node.flow || !last || last.borrowed ? end : last.end
      }
    }
    if (YAML.isSeq(node)) {
      const items = node.items.map((item) => convert(item, depth + 1))
      return { _tag: "List", items, start, end: node.flow ? end : (items.at(-1)?.end ?? end) }
    }
    if (node.value === null) return { _tag: "Null", start, end }
    const isRadix = typeof node.value === "bigint" && /^0[xo]/.test(node.source)
    // A block of text ends with its last line's newline, which belongs to the line.
    const stop = beforeBreak(text, end)
    const decimal = isRadix ? String(node.value) : undefined
    return { _tag: "Scalar", text: node.source, decimal, type: typeOf(node.value), start, end: stop }
  }

  const convert = (node: YAML.ParsedNode, depth: number): Node => {
    if (YAML.isAlias(node)) return follow(node, depth)
    if (depth > limits.depth) throw tooDeep(node.range[0])
    const valuesBefore = values
    const deepestBefore = deepest
    values++
    deepest = depth
    const built = build(node, depth)
    if (node.anchor) anchors.set(node.anchor, { node: built, size: values - valuesBefore, height: deepest - depth })
    deepest = Math.max(deepest, deepestBefore)
    return built
  }
  return (node) => convert(node, 0)
}

export const parseYamlNode = (text: string): Node | undefined => {
  // `checkDistinct` finds duplicate keys, since the library's check takes time that grows with the square of a map's
  // size.
  const composer = new YAML.Composer({
    uniqueKeys: false,
    intAsBigInt: true,
    merge: false,
    schema: "core",
    keepSourceTokens: true
  })
  let root: Node | undefined
  for (const document of composer.compose(tokensOf(text), true, text.length)) {
    const [error] = document.errors
    if (error !== undefined) throw new FormatError(reasons[error.code] ?? "unexpected text in the YAML", error.pos[0])
    const node = document.contents === null ? undefined : converter(text)(document.contents)
    if (node === undefined || node._tag === "Null") continue
    if (root !== undefined) throw new FormatError("it holds more than one YAML document", node.start)
    root = node
  }
  return root
}

export const parseYaml = (text: string): Mapping => asRoot(text, parseYamlNode(text))
