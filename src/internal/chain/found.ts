/** What a source answers, and the state of one run that sources draw on. */
import type * as Effect from "#seam/Effect"
import type { Problem } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import { type DecodedValue, isPlural, type ParamSpec } from "../describe/param.js"
import type { FileSource } from "../describe/settings.js"
import { isWindows, resolvePath } from "../io/paths.js"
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
  /** Set where the source gave a value and no text. `texts` then only show it. */
  readonly decoded?: DecodedValue | undefined
  /** Why the source's answer cannot be used. */
  readonly refusal?: string | undefined
  readonly warning?: string | undefined
  /** What may explain a refusal of the text. */
  readonly hint?: string | undefined
  /** The text is the path of a file that holds the value, as with `TOKEN_FILE`. */
  readonly isSecretFile?: boolean | undefined
  /** It stands in the file of `--input`, which counts as a part of the command line. */
  readonly isInput?: boolean | undefined
  /** Where a relative path among the texts starts from, if not from the cwd. */
  readonly folder?: string | undefined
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
  readonly secrets: Set<string> | undefined
  /** The files read so far, highest first. A write empties it. */
  readonly files: Map<ReadonlyArray<FileSource>, ReadonlyArray<OpenFile>>
}

/** A generator that an `Effect.gen` delegates to with `yield*`. Unlike an Effect, it costs no step of the runtime. */
export type Work<A> = Effect.fn.Return<A, unknown, unknown>

/** What is wrong, in a form that can say whether the command line or the settings are to blame. */
export interface LoadProblem extends Problem {
  readonly inSettings: boolean
}

/** Its texts, a map's as `key=value`. */
export const itemsOf = ({ texts, keys }: Found): ReadonlyArray<string> =>
  keys?.map((key, index) => `${key}=${texts[index]}`) ?? texts

/** For texts that are paths: makes them say the same from any working directory. */
export const anchored = (run: Run, found: Found): Found => {
  const { folder, texts } = found
  if (folder === undefined) return found
  return {
    ...found,
    texts: texts.map((text) => (text === "" || text === "-" ? text : (resolvePath(run, text, folder) ?? text)))
  }
}

export const isSetting = (origin: Origin): boolean =>
  origin._tag === "Env" || origin._tag === "File" || origin._tag === "Source"

/** On Windows, where a text came from: a folder's name may end with a backslash there. Undefined elsewhere. */
export type Windows = "typed" | "stored" | undefined

const startsWindowsPath = /^([a-z]:[\\/]|\\\\|\.\.?\\|~\\)/i

/**
 * Whether the backslash that ends `item` belongs to it, as in `C:\a\,D:\b`. A typed path is never escaped. Anything
 * else may be, since `config set` writes `\,`, so there both sides must look like paths.
 */
const endsFolder = (param: ParamSpec, windows: Windows, item: string, next: string): boolean => {
  if (windows === undefined) return false
  if (param.value.path !== undefined) return windows === "typed" || startsWindowsPath.test(next)
  return startsWindowsPath.test(item) && startsWindowsPath.test(next)
}

const splitAt = (text: string, separator: string, isEnd: (item: string, next: string) => boolean): Array<string> => {
  const parts = text.split(separator)
  const items: Array<string> = []
  let pending = ""
  for (const [index, part] of parts.entries()) {
    const next = parts[index + 1]
    // A backslash at the very end escapes nothing.
    if (part.endsWith("\\") && next !== undefined && !isEnd(part, next)) pending += part.slice(0, -1) + separator
    else {
      items.push(pending + part)
      pending = ""
    }
  }
  return items
}

/** Splits a list's texts at its own separator, else at `usual`. Nothing else is ever split. */
export const split = (
  param: ParamSpec,
  texts: ReadonlyArray<string>,
  usual?: string,
  windows?: Windows
): ReadonlyArray<string> => {
  const separator = param.repeat.separator ?? usual
  if (separator === undefined || !isPlural(param)) return texts
  const isEnd = (item: string, next: string): boolean => endsFolder(param, windows, item, next)
  return texts.flatMap((text) => (text === "" ? [] : splitAt(text, separator, isEnd)))
}

export const onWindows = (run: Run, source: NonNullable<Windows>): Windows => (isWindows(run) ? source : undefined)
