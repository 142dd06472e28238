/** Describes a key as Node's readline does, which is how the platform's `Terminal` reports it. */
import * as Option from "#seam/Option"
import type { UserInput } from "../seam/terminal.js"
import type { Key } from "../terminal/keys.js"

const nameless: UserInput["key"] = { name: "", ctrl: false, meta: false, shift: false }

/** The keys that readline reports in a way of its own, by Halyard's names. */
const exceptions: Readonly<Record<string, Partial<UserInput["key"]>>> = {
  escape: { name: "escape", meta: true },
  unknown: { name: "undefined" },
  "ctrl+@": { name: "`", ctrl: true },
  "ctrl+\\": {},
  "ctrl+]": {},
  "ctrl+^": {},
  "ctrl+_": {}
}

const keyOf = (name: string): UserInput["key"] => {
  if (Object.hasOwn(exceptions, name)) return { ...nameless, ...exceptions[name] }
  const bare = name.replace(/^(ctrl\+|alt\+|shift\+)+(?=.)/, "")
  const held = name.slice(0, -bare.length)
  // Punctuation and letters beyond ASCII have no name.
  const hasName = /^[a-z0-9]/i.test(bare)
  return {
    name: hasName ? bare.toLowerCase() : "",
    ctrl: held.includes("ctrl"),
    meta: held.includes("alt"),
    shift: held.includes("shift") || /^[A-Z]$/.test(bare)
  }
}

export const inputOf = ({ name, text, control }: Key, isTerminal: boolean): UserInput => {
  // An Enter that was typed ahead reaches the program as a line feed, which readline would call `enter`.
  const isReturn = name === "enter" && (isTerminal || control !== "\n")
  if (isReturn) return { input: Option.some("\r"), key: keyOf("return") }
  return { input: Option.fromNullishOr(text ?? control), key: keyOf(name) }
}
