/** Finds the file that a source stands for. */

import * as Effect from "#seam/Effect"
import * as Result from "#seam/Result"
import type { SettingsError } from "../../CliError.js"
import type { Origin } from "../../Source.js"
import type { Chain } from "../chain/chain.js"
import type { Run } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { FileSource } from "../describe/settings.js"
import { endings } from "../formats/choose.js"
import { exists, settingsError } from "../formats/read.js"
import { homeOf, isWindows, resolvePath } from "../io/paths.js"
import { warn } from "../output/problems.js"

export interface Place {
  readonly source: FileSource
  /** Where the file is, or where a new one would go. */
  readonly path: string
  /** It was named and must exist, was looked for and may not, or was looked for and is known not to. */
  readonly status: "required" | "possible" | "absent"
  /** The flag or variable that named it. */
  readonly origin?: Origin
}

const userFolder = (run: Run, app: string): string | undefined => {
  const { resolve } = run.io.path
  // The XDG specification has a relative path ignored.
  const xdg = run.env.get("XDG_CONFIG_HOME")?.match(/^([a-z]:)?[\\/].*/is)?.[0]
  const base = xdg || (isWindows(run) ? run.env.get("APPDATA") : undefined)
  const home = homeOf(run)
  return base ? resolve(run.io.cwd, base, app) : home && resolve(run.io.cwd, home, ".config", app)
}

const endingsOf = ({ options: { format } }: FileSource): ReadonlyArray<string> =>
  format === undefined
    ? [...endings.yaml, ...endings.json, ...endings.toml]
    : endings[typeof format === "string" ? format : "plain"]

/** The one candidate of the nearest folder that has any. */
const search = (
  run: Run,
  source: FileSource,
  folders: ReadonlyArray<string>,
  stem: string
): Effect.Effect<Place | undefined, SettingsError, unknown> =>
  Effect.gen(function* () {
    const candidatesIn = (folder: string): Array<string> =>
      endingsOf(source).map((ending) => run.io.path.resolve(folder, stem + ending))
    for (const folder of folders) {
      const present: Array<string> = []
      for (const path of candidatesIn(folder)) {
        const found = yield* Effect.result(exists(run.fs, path))
        if (Result.isFailure(found)) {
          // As under `sudo -u`, where HOME is somebody else's: there may well be no file.
          yield* warn({ message: `cannot look for a config file in ${folder}: ${Result.failureOf(found)}` })
          break
        }
        if (Result.successOf(found)) present.push(path)
      }
      if (present.length > 1) {
        return yield* settingsError(
          `found more than one config file: ${present.join(" and ")}`,
          undefined,
          "keep one of them"
        )
      }
      if (present[0] !== undefined) return { source, path: present[0], status: "possible" }
    }
    const fresh = folders[0] === undefined ? undefined : candidatesIn(folders[0])[0]
    return fresh === undefined ? undefined : { source, path: fresh, status: "absent" }
  })

/** Undefined when the source names no place: its flag was not given, or there is no home. */
export const locate = (
  run: Run,
  chain: Chain,
  source: FileSource
): Effect.Effect<Place | undefined, unknown, unknown> =>
  Effect.gen(function* () {
    const { place } = source
    const status = source.options.optional ? "possible" : "required"
    if (place.kind === "file") return { source, path: resolvePath(run, place.path), status }
    if (place.kind === "flag") {
      const holder = run.chains.find(({ level }) => level === chain.config?.holder) ?? chain
      const [found] = (yield* lookUp(run, holder, place.flag)).found
      const text = found?.texts.at(-1)
      if (text === "") return yield* settingsError("the path of the config file is empty", found?.origin)
      if (found !== undefined && text !== undefined)
        return { source, path: resolvePath(run, text), status, origin: found.origin }
      const fallback = place.flag.fallback?.value
      return typeof fallback === "string" ? { source, path: resolvePath(run, fallback), status: "possible" } : undefined
    }
    const app = place.name ?? chain.levels[0]?.spec.name ?? ""
    if (place.kind === "user") return yield* search(run, source, [userFolder(run, app) ?? []].flat(), "config")
    const folders = [run.io.cwd]
    for (
      let parent = run.io.path.dirname(run.io.cwd);
      !folders.includes(parent);
      parent = run.io.path.dirname(parent)
    ) {
      folders.push(parent)
    }
    return yield* search(run, source, folders, `.${app}`)
  })
