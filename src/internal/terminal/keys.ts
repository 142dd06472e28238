/** Decodes the bytes that a terminal sends into keys. */

/** A key by name (`up`, `ctrl+a`, `f2`), or text that was typed or pasted. */
export interface Key {
  /** For typed text, the character itself, except that a space is `space`. */
  readonly name: string
  readonly text?: string
  /** The control character that the key sent. */
  readonly control?: string
}

/** A key, and the offset after its bytes. */
export type Decoded = readonly [key: Key, end: number]

const escapeByte = 0x1b
/** No real sequence is longer, so waiting for the end of one that is would hang the prompt. */
const longestSequence = 32

const finals: Readonly<Record<string, string>> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  E: "clear",
  H: "home",
  F: "end",
  M: "enter",
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "shift+tab"
}
const tildes: Readonly<Record<string, string>> = {
  1: "home",
  2: "insert",
  3: "delete",
  4: "end",
  5: "pageup",
  6: "pagedown",
  7: "home",
  8: "end",
  11: "f1",
  12: "f2",
  13: "f3",
  14: "f4",
  15: "f5",
  17: "f6",
  18: "f7",
  19: "f8",
  20: "f9",
  21: "f10",
  23: "f11",
  24: "f12",
  200: "paste-start",
  201: "paste-end"
}
const controls: Readonly<Record<number, string>> = {
  8: "backspace",
  9: "tab",
  10: "enter",
  13: "enter",
  127: "backspace"
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true })

/** The number of bytes in the UTF-8 character that starts with this byte. */
const utf8Length = (first: number): number => {
  if (first >= 0xf0) return 4
  if (first >= 0xe0) return 3
  return first >= 0xc0 ? 2 : 1
}

const decodeCharacter = (bytes: Uint8Array, start: number): Decoded | undefined => {
  const first = bytes[start] ?? 0
  if (first < 0x20 || first === 0x7f) {
    const name = controls[first] ?? `ctrl+${String.fromCharCode(first + 0x40).toLowerCase()}`
    return [
      { name, control: String.fromCharCode(first) },
      first === 13 && bytes[start + 1] === 10 ? start + 2 : start + 1
    ]
  }
  const length = utf8Length(first)
  let end = start + 1
  for (; end < start + length; end++) {
    if (end >= bytes.length) return undefined
    if (((bytes[end] ?? 0) & 0xc0) !== 0x80) break
  }
  const text = first < 0x80 ? String.fromCharCode(first) : decoder.decode(bytes.subarray(start, end))
  return [{ name: text === " " ? "space" : text, text }, end]
}

/** `ESC [` or `ESC O`, parameters, and a final letter. */
const decodeSequence = (bytes: Uint8Array, start: number): Decoded | undefined => {
  let end = start + 2
  while (end - start < longestSequence && (bytes[end] ?? 0) >= 0x20 && (bytes[end] ?? 0) < 0x40) end++
  const last = bytes[end]
  if (last === undefined) return undefined
  if (last < 0x40 || last > 0x7e) return [{ name: "unknown" }, end]
  const [number = "", modifiers = "1"] = String.fromCharCode(...bytes.subarray(start + 2, end)).split(";")
  const name = last === 0x7e ? tildes[number] : finals[String.fromCharCode(last)]
  const held = Number(modifiers) - 1
  const prefix = `${held & 4 ? "ctrl+" : ""}${held & 2 ? "alt+" : ""}${held & 1 ? "shift+" : ""}`
  return [{ name: name === undefined ? "unknown" : prefix + name }, end + 1]
}

export const startsSequence = (byte: number | undefined): boolean => byte === 0x5b || byte === 0x4f

/** The key at `start`; undefined when its bytes are not all there yet, as with a lone Esc. */
export const decodeKey = (bytes: Uint8Array, start: number): Decoded | undefined => {
  if (start >= bytes.length) return undefined
  if (bytes[start] !== escapeByte) return decodeCharacter(bytes, start)
  const next = bytes[start + 1]
  if (next === undefined) return undefined
  if (startsSequence(next)) return decodeSequence(bytes, start)
  // Alt goes with a character or Backspace. Anything else was pressed after Esc, and Ctrl-C must not be lost.
  if (next < 0x20) return [{ name: "escape" }, start + 1]
  const character = decodeCharacter(bytes, start + 1)
  return character && [{ name: `alt+${character[0].name}` }, character[1]]
}
