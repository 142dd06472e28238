/** Makes the user's paths absolute. */
import type { EnvService, StdioService } from "./services.js"

interface Place {
  readonly io: StdioService
  readonly env: EnvService
}

export const isWindows = ({ io }: Place): boolean => io.path.sep === "\\"

export const homeOf = (place: Place): string | undefined =>
  (isWindows(place) ? place.env.get("USERPROFILE") : undefined) || place.env.get("HOME") || undefined

/** No shell expands the `~` of `--out=~/x`, or one in a config file. */
export const resolvePath = (place: Place, path: string): string => {
  const home =
    path === "~" || path.startsWith("~/") || path.startsWith(`~${place.io.path.sep}`) ? homeOf(place) : undefined
  return place.io.path.resolve(place.io.cwd, home === undefined ? path : home + path.slice(1))
}
