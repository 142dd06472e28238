/** Converts between paths and `file:` URLs. Loaded on first use. */
import type { PlatformPath } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import * as Effect from "#seam/Effect"
import { type BadArgument, refuse } from "#seam/Path"

export const fromFileUrl = ({ sep }: PlatformPath, url: URL): Effect.Effect<string, BadArgument> => {
  try {
    return Effect.succeed(fileURLToPath(url, { windows: sep === "\\" }))
  } catch (cause) {
    return refuse("fromFileUrl", url, cause)
  }
}

export const toFileUrl = ({ sep, resolve }: PlatformPath, path: string): Effect.Effect<URL, BadArgument> => {
  try {
    const resolved = resolve(path)
    // `resolve` drops the slash that ends a folder's path. Windows takes either slash.
    const ending = path.endsWith(sep) || path.endsWith("/") ? sep : ""
    return Effect.succeed(pathToFileURL(resolved + ending, { windows: sep === "\\" }))
  } catch (cause) {
    return refuse("toFileUrl", path, cause)
  }
}
