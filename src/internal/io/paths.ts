/** Makes the user's paths absolute. */
import type { EnvService, StdioService } from "./services.js"

interface Place {
  readonly io: StdioService
  readonly env: EnvService
}

export const isWindows = ({ io }: Place): boolean => io.path.sep === "\\"

export const homeOf = (place: Place): string | undefined =>
  (isWindows(place) ? place.env.get("USERPROFILE") : undefined) ||
  place.env.get("HOME") ||
  place.env.accountHome?.() ||
  undefined

export const nameOf = ({ io }: Place, path: string): string => path.slice(path.lastIndexOf(io.path.sep) + 1)

/** A folder and all above it, nearest first. */
export const upwardsFrom = ({ io }: Place, start: string): Array<string> => {
  const folders: Array<string> = []
  for (let folder = start; !folders.includes(folder); folder = io.path.dirname(folder)) folders.push(folder)
  return folders
}

export const noHome = "~ stands for the home folder, and there is none; set HOME"

/**
 * Makes a path absolute, and expands a leading `~`, which no shell does in `--out=~/x` or in a config file. Gives
 * undefined if the path needs a home and there is none.
 */
export const resolvePath = (place: Place, path: string, from = place.io.cwd): string | undefined => {
  const { resolve, sep } = place.io.path
  if (path !== "~" && !path.startsWith("~/") && !path.startsWith(`~${sep}`)) return resolve(from, path)
  const home = homeOf(place)
  return home === undefined ? undefined : resolve(from, home + path.slice(1))
}
