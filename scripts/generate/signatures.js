// The declarations of exports, as the reference shows them.
import { format } from "./format.js"

/** Fields whose names start with `~` are for the compiler. */
const withoutPhantoms = (statement) =>
  (statement.members ?? [])
    .filter((member) => member.name?.text?.startsWith("~"))
    .reduce((text, member) => text.replace(member.getFullText(), ""), statement.getText())

/** The compiler names the base of a class `Name_base`. An error's base is shown as it was written, and a tag's left out. */
const withBase = (text, { text: file }) =>
  text.replace(/ extends (\w+_base)\b/, (_, base) => {
    const [, tag] = new RegExp(`const ${base}: new .*\\s+readonly _tag: ("\\w+")`).exec(file) ?? []
    return tag === undefined ? "" : ` extends Data.TaggedError(${tag})`
  })

const declarationOf = ({ name, declaredAs, statements }) =>
  statements
    .map((statement) =>
      withBase(withoutPhantoms(statement), statement.getSourceFile())
        .replace(/^export /, "")
        .replace(new RegExp(`\\b${declaredAs}\\b`), name)
        .replace(/import\("[^"]+"\)\./g, "")
    )
    .join("\n")

/** The text for each item. A declaration file has lines of any length, so Biome lays them all out, in one run. */
export const signaturesOf = (items) => {
  const between = "\n// ---\n"
  const formatted = format("signatures.d.ts", items.map(declarationOf).join(between)).split(between)
  return new Map(items.map((item, index) => [item, formatted[index].trim().replace(/^declare /gm, "")]))
}
