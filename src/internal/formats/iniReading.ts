/** How a file that is known to be INI is read. Loaded with the first such file. */
import type { Parser } from "./choose.js"
import { parseDialect } from "./dialectReader.js"
import { type Dialect, dialects } from "./dialects.js"
import { withDoubts } from "./doubts.js"
import { parseIni } from "./ini.js"

export const iniReading = (path: string, name: Dialect["name"] | undefined): { parse: Parser; dialect?: Dialect } => {
  if (name === undefined) return { parse: withDoubts(parseIni, path, false) }
  const dialect = dialects[name]
  return { parse: (text) => parseDialect(dialect, text), dialect }
}
