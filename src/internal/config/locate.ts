/** Finds the files that a source stands for. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { Problem } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import type { Chain } from "../chain/chain.js"
import type { Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { FileSource } from "../describe/settings.js"
import { endings } from "../formats/choose.js"
import { exists, settingsError } from "../formats/read.js"
import { homeOf, isWindows, noHome, resolvePath, upwardsFrom } from "../io/paths.js"
import { isStrangers } from "./strangers.js"
import { warnOnce } from "./warnOnce.js"

export interface Place {
  readonly source: Omit<FileSource, "_tag" | "reader">
  /** Where the file is, or where a new one would go. */
  readonly path: string
  /** It was named and must exist, was looked for and may not, or was looked for and is known not to. */
  readonly status: "required" | "possible" | "absent"
  /** The flag or variable that named it. */
  readonly origin?: Origin
}

/** The XDG specification says to ignore a relative path. */
const isAbsolute = (path: string | undefined): path is string => /^([a-z]:)?[\\/]/i.test(path ?? "")

const userFolders = (run: Run): Array<string> => {
  const xdg = run.env.get("XDG_CONFIG_HOME")
  if (isAbsolute(xdg)) return [xdg]
  const appData = isWindows(run) ? run.env.get("APPDATA") : undefined
  if (appData) return [appData]
  const home = homeOf(run)
  return home ? [run.io.path.resolve(run.io.cwd, home, ".config")] : []
}

const systemFolders = (run: Run): Array<string> => {
  const xdg = (run.env.get("XDG_CONFIG_DIRS") ?? "").split(isWindows(run) ? ";" : ":").filter(isAbsolute)
  if (isWindows(run)) return [...xdg, run.env.get("ProgramData") || "C:\\ProgramData"]
  return [...new Set([...(xdg.length > 0 ? xdg : ["/etc/xdg"]), "/etc"])]
}

const endingsOf = ({ options: { format } }: FileSource): ReadonlyArray<string> =>
  format === undefined
    ? [...endings.yaml, ...endings.json, ...endings.toml]
    : endings[typeof format === "string" ? format : "plain"]

/** The paths that a source which searches would try: one list for each folder, the highest first. */
export const candidatesOf = (run: Run, chain: Chain, source: FileSource, cwd = run.io.cwd): Array<Array<string>> => {
  const { place } = source
  if (!("name" in place)) return []
  const app = place.name ?? chain.levels[0]?.spec.name ?? ""
  const within = (...parts: Array<string>): Array<string> =>
    endingsOf(source).map((ending) => run.io.path.resolve(cwd, ...parts) + ending)
  if (place.kind === "project") return upwardsFrom(run, cwd).map((folder) => within(folder, `.${app}`))
  return (place.kind === "user" ? userFolders(run) : systemFolders(run)).map((base) => within(base, app, "config"))
}

const passedOver = (path: string): Problem => ({
  message: `${path} is passed over: it belongs to another user, and everyone can write to its folder`
})

/** The one of a folder's candidates that is there. */
function* presentAmong(run: Run, { place }: FileSource, candidates: ReadonlyArray<string>): Work<string | undefined> {
  const present: Array<string> = []
  for (const path of candidates) {
    const found = yield* Effect.result(exists(run.fs, path))
    if (Result.isSuccess(found) && !Result.successOf(found)) continue
    if (place.kind === "project" && (yield* isStrangers(run, path))) yield* warnOnce(run, passedOver(path))
    else if (Result.isSuccess(found)) present.push(path)
    else {
      // The folder cannot be searched, as under `sudo -u` with another user's HOME. It may hold no file, so this only
      // warns.
      const folder = run.io.path.dirname(path)
      yield* warnOnce(run, { message: `cannot look for a config file in ${folder}: ${Result.failureOf(found)}` })
      break
    }
  }
  if (present.length < 2) return present[0]
  return yield* settingsError(
    `found more than one config file: ${present.join(" and ")}`,
    undefined,
    "keep one of them"
  )
}

/** Whether the folder of these candidates holds the source's `stopAt`. */
const endsSearch = (
  run: Run,
  { place }: FileSource,
  [candidate = ""]: ReadonlyArray<string>
): Effect.Effect<boolean> => {
  if (!("stopAt" in place) || place.stopAt === undefined) return Effect.succeed(false)
  const { dirname, resolve } = run.io.path
  return Effect.orElseSucceed(exists(run.fs, resolve(dirname(candidate), place.stopAt)), () => false)
}

/** The nearest file, or with `all` each one. Where there is none, the place for a new one. */
function* search(run: Run, chain: Chain, source: FileSource, all: boolean): Work<Array<Place>> {
  const folders = candidatesOf(run, chain, source)
  const places: Array<Place> = []
  for (const candidates of folders) {
    const path = yield* presentAmong(run, source, candidates)
    if (path !== undefined) places.push({ source, path, status: "possible" })
    if ((path !== undefined && !all) || (yield* endsSearch(run, source, candidates))) break
  }
  const fresh = (source.place.kind === "system" ? folders.at(-1) : folders[0])?.[0]
  return places.length > 0 || fresh === undefined ? places : [{ source, path: fresh, status: "absent" }]
}

/** The chain of the command that names the files, which is where their flags are looked up. */
export const holderOf = (run: Run, chain: Chain): Chain =>
  run.chains.find(({ level }) => level === chain.config?.holder) ?? chain

/**
 * Resolves a named path. If it starts with `~` and there is no home, an optional file is skipped and any other is an
 * error.
 */
function* placeAt(run: Run, named: string, place: Omit<Place, "path">): Work<Array<Place>> {
  const path = resolvePath(run, named)
  if (path !== undefined) return [{ ...place, path }]
  if (place.status === "possible" && place.origin === undefined) return []
  return yield* settingsError(`cannot read the config file ${named}: ${noHome}`, place.origin)
}

/** Highest first. Empty when the source names no place: its flag was not given, or there is no home. */
export function* locate(run: Run, chain: Chain, source: FileSource): Work<Array<Place>> {
  const { place } = source
  const status = source.options.optional ? "possible" : "required"
  if (place.kind === "profile") return []
  if (place.kind === "file") return yield* placeAt(run, place.path, { source, status })
  if (place.kind !== "flag") return yield* search(run, chain, source, place.kind === "system" || place.inherit === true)
  const [found] = (yield* lookUp(run, holderOf(run, chain), place.flag)).found
  const text = found?.texts.at(-1)
  if (text === "") return yield* settingsError("the path of the config file is empty", found?.origin)
  if (found !== undefined && text !== undefined)
    return yield* placeAt(run, text, { source, status, origin: found.origin })
  const byDefault = place.flag.byDefault?.value
  return typeof byDefault === "string" ? yield* placeAt(run, byDefault, { source, status: "possible" }) : []
}

/** Where the file's relative paths start from, if not from the cwd. A pipe such as `<(...)` lies in no folder. */
export const folderOf = (run: Run, { source, path }: Place): string | undefined =>
  source.options.paths === "file" && !/^\/(dev\/(fd\/|stdin$)|proc\/)/.test(path)
    ? run.io.path.dirname(path)
    : undefined
