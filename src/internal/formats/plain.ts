/** Reads the plain format: `name value` or `name = value` a line, where a bare name is true and quotes are text. */
import { parseLines } from "./lines.js"
import { FormatError, type Mapping } from "./tree.js"

const setting = /^([\p{L}\p{N}_][\p{L}\p{M}\p{N}_./@+-]*)(\s*=\s*|\s+|$)/u

export const parsePlain = (text: string): Mapping =>
  parseLines(text, (content, start) => {
    const end = start + content.length
    const [head, key, separator] = setting.exec(content) ?? []
    if (head === undefined || key === undefined) throw new FormatError('expected "name value" or "name = value"', start)
    const value = separator === "" ? "true" : content.slice(head.length)
    return {
      key,
      keyEnd: start + key.length,
      value: { _tag: "Scalar", text: value, start: start + head.length, end },
      start,
      end
    }
  })
