/** What a source answers, and the state of one run that sources draw on. */
import type * as Effect from "#seam/Effect"
import type { Problem } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import { isPlural, type ParamSpec } from "../describe/param.js"
import type { FileSource } from "../describe/settings.js"
import type { EnvService, FileSystem, StdioService } from "../io/services.js"
import type { Line } from "../parse/line.js"
import type { Chain } from "./chain.js"

/** A source's text for one parameter. */
export interface Found {
  readonly origin: Origin
  /** Already split. A single value is the last of them. */
  readonly texts: ReadonlyArray<string>
  /** One for each text, where they differ. */
  readonly origins?: ReadonlyArray<Origin> | undefined
  /** For a map that came as one: the key of each text. */
  readonly keys?: ReadonlyArray<string> | undefined
  /** Why the source's answer cannot be used. */
  readonly refusal?: string | undefined
  readonly warning?: string | undefined
  /** What may explain a refusal of the text. */
  readonly hint?: string | undefined
  /** The text is the path of a file that holds the value, as with `TOKEN_FILE`. */
  readonly isSecretFile?: boolean | undefined
}

/** A config file that was read, as the chain sees it. */
export interface OpenFile {
  /** Its answers, the most specific section first. */
  readonly find: (chain: Chain, param: ParamSpec) => Array<Found>
}

export interface Run {
  readonly line: Line
  readonly chains: ReadonlyArray<Chain>
  readonly env: EnvService
  readonly io: StdioService
  readonly fs: FileSystem
  /** The files read so far, highest first. A write empties it. */
  readonly files: Map<ReadonlyArray<FileSource>, ReadonlyArray<OpenFile>>
}

/** A part of an `Effect.gen`. Loading delegates to these, and so leaves the generator only to wait for something. */
export type Work<A> = Effect.fn.Return<A, unknown, unknown>

/** What is wrong, in a form that can say whether the command line or the settings are to blame. */
export interface LoadProblem extends Problem {
  readonly inSettings: boolean
}

/** Its texts, a map's as `key=value`. */
export const itemsOf = ({ texts, keys }: Found): ReadonlyArray<string> =>
  keys?.map((key, index) => `${key}=${texts[index]}`) ?? texts

export const isSetting = (origin: Origin): boolean =>
  origin._tag === "Env" || origin._tag === "File" || origin._tag === "Source"

const splitAt = (text: string, separator: string): Array<string> => {
  const items: Array<string> = []
  let pending = ""
  for (const part of text.split(separator)) {
    if (part.endsWith("\\")) pending += part.slice(0, -1) + separator
    else {
      items.push(pending + part)
      pending = ""
    }
  }
  // A backslash at the very end escapes nothing.
  if (pending !== "") items.push(`${pending.slice(0, -separator.length)}\\`)
  return items
}

/** Splits a list's texts at its own separator, else at `usual`. Nothing else is ever split. */
export const split = (param: ParamSpec, texts: ReadonlyArray<string>, usual?: string): ReadonlyArray<string> => {
  const separator = param.repeat.separator ?? usual
  if (separator === undefined || !isPlural(param)) return texts
  return texts.flatMap((text) => (text === "" ? [] : splitAt(text, separator)))
}
