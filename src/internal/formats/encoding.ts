/** Turns a file's bytes into text and back. What is not Unicode is refused, never guessed at. */
import { FormatError } from "./tree.js"

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be"
  readonly bom: boolean
}

// A minifier would write a literal as the character itself, and a bundle that is all ASCII is quicker to load.
const replacement: string = JSON.parse('"\\ufffd"')
const byteOrderMark: string = JSON.parse('"\\ufeff"')

const startsWith = (bytes: Uint8Array, ...mark: Array<number>): boolean =>
  mark.every((byte, index) => bytes[index] === byte)

const detect = (bytes: Uint8Array): Encoding => {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new FormatError("it is in UTF-32; save it as UTF-8")
  }
  if (startsWith(bytes, 0xff, 0xfe)) return { name: "utf-16le", bom: true }
  if (startsWith(bytes, 0xfe, 0xff)) return { name: "utf-16be", bom: true }
  // A config file starts with an ASCII character, which in UTF-16 has a zero byte on one side.
  if (bytes.length > 1 && (bytes[0] === 0) !== (bytes[1] === 0)) {
    return { name: bytes[0] === 0 ? "utf-16be" : "utf-16le", bom: false }
  }
  return { name: "utf-8", bom: startsWith(bytes, 0xef, 0xbb, 0xbf) }
}

export const normalizeLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n")

export interface Decoded {
  readonly text: string
  readonly encoding: Encoding
  /** Why the text cannot be trusted. The offset counts in the text with normalized line ends. */
  readonly error: FormatError | undefined
}

export const decodeBytes = (bytes: Uint8Array): Decoded => {
  const encoding = detect(bytes)
  const text = new TextDecoder(encoding.name).decode(bytes)
  const errorAt = (character: string, message: string): FormatError =>
    new FormatError(message, normalizeLineEnds(text).indexOf(character))
  try {
    if (text.includes(replacement)) new TextDecoder(encoding.name, { fatal: true }).decode(bytes)
  } catch {
    const message =
      encoding.name === "utf-8"
        ? "it is not UTF-8, but perhaps a legacy code page such as Windows-1252; save it as UTF-8"
        : "it is broken UTF-16; save it as UTF-8"
    return { text, encoding, error: errorAt(replacement, message) }
  }
  const error = text.includes("\0")
    ? errorAt("\0", "it holds a zero byte, so it is not text or mixes encodings")
    : undefined
  return { text, encoding, error }
}

export const encodeText = (text: string, { name, bom }: Encoding): Uint8Array => {
  const marked = bom ? byteOrderMark + text : text
  if (name === "utf-8") return new TextEncoder().encode(marked)
  const view = new DataView(new ArrayBuffer(marked.length * 2))
  for (let index = 0; index < marked.length; index++) {
    view.setUint16(index * 2, marked.charCodeAt(index), name === "utf-16le")
  }
  return new Uint8Array(view.buffer)
}
