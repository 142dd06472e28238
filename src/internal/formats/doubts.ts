/** Marks the values of an INI file that its owner may read otherwise. The values themselves stay as they were read. */
import type { Parser } from "./choose.js"
import { parseDialect } from "./dialectReader.js"
import { type Dialect, ownerOf } from "./dialects.js"
import { isPathWithEscapes } from "./lines.js"
import { type Entry, lineEnd, type Mapping, type Node, unlessRefused } from "./tree.js"

type Doubt = (entry: Entry) => string | undefined

const settingsOf = ({ entries }: Mapping): Array<Entry> =>
  entries.flatMap((entry) => (entry.value._tag === "Mapping" ? settingsOf(entry.value) : [entry]))

const marked = (mapping: Mapping, doubt: Doubt): Mapping => ({
  ...mapping,
  entries: mapping.entries.map((entry) => {
    const { value } = entry
    if (value._tag === "Mapping") return { ...entry, value: marked(value, doubt) }
    return value._tag === "Scalar" ? { ...entry, value: { ...value, warning: value.warning ?? doubt(entry) } } : entry
  })
})

/** The lines of a value that are not empty. Readers of INI differ on the empty ones, so those are not compared. */
export const linesIn = (node: Node): Array<string> => {
  if (node._tag === "List") return node.items.flatMap(linesIn)
  return node._tag === "Scalar" ? node.text.split("\n").filter(Boolean) : []
}

const ownersDoubt = (dialect: Dialect | undefined, text: string): Doubt => {
  const theirs = dialect && unlessRefused(() => parseDialect(dialect, text))
  if (dialect === undefined || theirs === undefined) return () => undefined
  const byStart = new Map(settingsOf(theirs).map(({ start, value }) => [start, linesIn(value).join("\n")]))
  const warning = `${dialect.owner} reads this line otherwise; the program does not follow its rules for this file`
  return ({ start, value }) => (byStart.get(start) === linesIn(value).join("\n") ? undefined : warning)
}

const backslashDoubt =
  (text: string, isToml: boolean): Doubt =>
  ({ value }) => {
    const written = text.slice(value.start, value.end)
    if (isToml && written.startsWith('"') && isPathWithEscapes(written.slice(1, -1)))
      return (
        "this file is read as TOML, where \\t, \\n and \\r are escapes between double quotes; " +
        'a first line "; INI" has it read as INI'
      )
    const goesOn =
      !isToml &&
      written !== "" &&
      text[lineEnd(text, value.start) - 1] === "\\" &&
      lineEnd(text, value.start) <= value.end
    return goesOn
      ? "this line ends with a backslash, which is read as text here; systemd and git would join the next line to it"
      : undefined
  }

/** `parse` reads the file at `path` as INI without a dialect, or as what it was guessed to be. */
export const withDoubts =
  (parse: Parser, path: string, isToml: boolean): Parser =>
  (text) => {
    const backslash = backslashDoubt(text, isToml)
    const owners = ownersDoubt(ownerOf(path), text)
    return marked(parse(text), (entry) => backslash(entry) ?? owners(entry))
  }
