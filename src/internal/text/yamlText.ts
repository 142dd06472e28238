/** Writes one text as YAML, so that readers of versions 1.1 and 1.2 both get it back. Config files and `Output` use it. */
import { doubleQuoted } from "./escape.js"

const isKeyword = (text: string): boolean => /^(true|false|yes|no|on|off|y|n|null|~|=|<<)$/i.test(text)

/** A number in any base, with the colons of version 1.1 too, or a date. */
const looksNumeric = (text: string): boolean =>
  /^[-+]?(\d[\d_]*(:[0-5]?\d)*)?(\.[\d_]*)?(e[-+]?\d+)?$/i.test(text) ||
  /^[-+]?(0x[\da-f_]+|0[ob][\d_]+|\.inf|\.nan)$/i.test(text) ||
  /^\d{4}-\d\d?-\d\d?($|[Tt ] *\d\d?:\d\d?:\d)/.test(text)

/** It has no control but line feeds, and nothing else that needs an escape. */
const isPrintable = (text: string): boolean => {
  const rest = text.replace(/["\\\n]/g, "")
  return doubleQuoted(rest).length === rest.length + 2
}

const hasIndicator = (text: string): boolean =>
  /^[ ,[\]{}#&*!|>'"%@`]|^[-?:]( |$)|^(---|\.\.\.)|: | #|[ :]$|\n/.test(text)

/** These cannot be mistaken between brackets either. */
const isWords = (text: string): boolean => /^([\p{L}_/]|\d+[dhmsw])[\p{L}\p{N}_./@+ -]*$/u.test(text)

/** The text on one line. `"anywhere"` includes the inside of brackets and braces. */
export const yamlText = (text: string, place: "anywhere" | "block" = "anywhere"): string => {
  const fits = place === "block" ? isPrintable(text) : isWords(text)
  if (fits && !hasIndicator(text) && !isKeyword(text) && !looksNumeric(text)) return text
  return place === "block" && fits && /^[^'\n]*"[^'\n]*$/.test(text) ? `'${text}'` : doubleQuoted(text)
}

/** Several lines as a literal block, where that holds them exactly. Each line starts with `indent`. */
export const yamlLines = (text: string, indent: string): string | undefined => {
  const body = text.replace(/\n$/, "")
  if (!text.includes("\n") || !isPrintable(text) || /^\s|^$|\n *$/.test(body)) return undefined
  return `|${body === text ? "-" : ""}\n${body.replace(/^(?=.)/gm, indent)}`
}
