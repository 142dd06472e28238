/** Makes the user's paths absolute. */
import type { EnvService, StdioService } from "./services.js"

interface Place {
  readonly io: StdioService
  readonly env: EnvService
}

export const isWindows = ({ io }: Place): boolean => io.path.sep === "\\"

export const homeOf = (place: Place): string | undefined =>
  (isWindows(place) ? place.env.get("USERPROFILE") : undefined) || place.env.get("HOME") || undefined

export const nameOf = ({ io }: Place, path: string): string => path.slice(path.lastIndexOf(io.path.sep) + 1)

/** A folder and all above it, nearest first. */
export const upwardsFrom = ({ io }: Place, start: string): Array<string> => {
  const folders: Array<string> = []
  for (let folder = start; !folders.includes(folder); folder = io.path.dirname(folder)) folders.push(folder)
  return folders
}

/** No shell expands the `~` of `--out=~/x`, or one in a config file. */
export const resolvePath = (place: Place, path: string, from = place.io.cwd): string => {
  const home =
    path === "~" || path.startsWith("~/") || path.startsWith(`~${place.io.path.sep}`) ? homeOf(place) : undefined
  return place.io.path.resolve(from, home === undefined ? path : home + path.slice(1))
}
