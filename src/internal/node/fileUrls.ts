/** Converts between paths and `file:` URLs. Loaded on first use. */
import type { PlatformPath } from "node:path"
import { fileURLToPath, pathToFileURL } from "node:url"
import * as Effect from "#seam/Effect"
import { badArgument } from "#seam/Path"

type Converted<A> = Effect.Effect<A, ReturnType<typeof badArgument>>

export const fromFileUrl = ({ sep }: PlatformPath, url: URL): Converted<string> =>
  Effect.try({
    try: () => fileURLToPath(url, { windows: sep === "\\" }),
    catch: (cause) => badArgument("fromFileUrl", cause)
  })

export const toFileUrl = ({ sep, resolve }: PlatformPath, path: string): Converted<URL> =>
  Effect.try({
    try: () => pathToFileURL(resolve(path) + (path.endsWith(sep) ? sep : ""), { windows: sep === "\\" }),
    catch: (cause) => badArgument("toFileUrl", cause)
  })
