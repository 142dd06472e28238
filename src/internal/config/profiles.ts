/** Profiles: the keys under `profiles.<name>` of a file, which beat its others. Loaded only where there are any. */
import type { Origin } from "../../Source.js"
import type { Chain } from "../chain/chain.js"
import { isSetting, type LoadProblem } from "../chain/found.js"
import { quote } from "../text/escape.js"
import { suggest } from "../text/suggest.js"
import { byId, type Document, holdsValue, type Item, pathOf } from "./document.js"
import { profileFlag } from "./match.js"

export const section = "profiles"

/** A dotenv file holds variables, and has no sections. */
export const hasProfiles = (document: Document, chain: Chain): boolean =>
  document.format !== "dotenv" && profileFlag(chain.config) !== undefined

/** The profile that an item lies in. Its name has dots only where the file has it as one key. */
const profileOf = (document: Document, item: Item): string | undefined => {
  if (!item.key.startsWith(`${section}.`)) return undefined
  const [first, second] = pathOf(document, item)
  return first === section ? second : item.key.split(".")[1]
}

/** An item's key as a command knows it. Empty for the section of all profiles, and for that of one. */
export const keyWithinProfile = (document: Document, chain: Chain, item: Item): string => {
  if (!hasProfiles(document, chain)) return item.key
  const name = profileOf(document, item)
  if (name !== undefined) return item.key.slice(`${section}.${name}.`.length)
  return item.key === section ? "" : item.key
}

export const profilesIn = (documents: ReadonlyArray<Document>): Array<string> => [
  ...new Set(
    documents
      .filter(({ format }) => format !== "dotenv")
      .flatMap((document) => document.items.flatMap((item) => profileOf(document, item) ?? []))
  )
]

/** The document as if it held only that profile's keys, at its top. For reading only. */
export const profileView = (document: Document, name: string): Document => {
  const items = document.items
    .filter((item) => document.format !== "dotenv" && profileOf(document, item) === name)
    .map((item) => ({ ...item, key: item.key.slice(`${section}.${name}.`.length) }))
    .filter(({ key }) => key !== "")
  return { ...document, items, values: byId(items.filter(holdsValue)) }
}

export const unknownProfile = (name: string, origin: Origin, names: ReadonlyArray<string>): LoadProblem => {
  const near = suggest(name, names)
  const others = names.length === 0 ? "there are no profiles" : `the profiles are ${names.join(", ")}`
  return {
    kind: "invalidValue",
    parameter: "profile",
    // A name that came from a file is not quoted, since the origin points to it.
    message: `no config file has ${origin._tag === "File" ? "this profile" : `the profile ${quote(name)}`}: ${others}`,
    origin,
    hint: near && `did you mean ${near}?`,
    inSettings: isSetting(origin)
  }
}
