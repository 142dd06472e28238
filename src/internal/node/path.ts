/** The platform's `Path` over one of Node's sets of path rules. */
import type { PlatformPath } from "node:path"
import * as url from "node:url"
import * as Effect from "#seam/Effect"
import type { Parts } from "#seam/Services"
import { onDemand } from "../io/onDemand.js"

type Path = Parts["path"]

const converted = <A>(
  method: string,
  convert: () => A
): Effect.Effect<A, Effect.Error<ReturnType<Path["toFileUrl"]>>> =>
  Effect.catch(Effect.try({ try: convert, catch: (cause) => cause }), (cause) =>
    Effect.flatMap(
      onDemand("seam/Path", () => import("#seam/Path")),
      ({ badArgument }) => Effect.fail(badArgument(method, cause))
    )
  )

/** `rules` must resolve against the world's working directory. */
export const pathOf = (rules: PlatformPath): Path => {
  const options = { windows: rules.sep === "\\" }
  const { sep, basename, dirname, extname, format, isAbsolute, join, normalize, parse } = rules
  return {
    ...{ sep, basename, dirname, extname, format, isAbsolute, join, normalize, parse },
    resolve: rules.resolve,
    relative: rules.relative,
    toNamespacedPath: rules.toNamespacedPath,
    fromFileUrl: (file) => converted("fromFileUrl", () => url.fileURLToPath(file, options)),
    toFileUrl: (path) =>
      converted("toFileUrl", () => url.pathToFileURL(rules.resolve(path) + (path.endsWith(sep) ? sep : ""), options))
  }
}
