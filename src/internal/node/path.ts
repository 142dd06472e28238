/** The platform's `Path` over one of Node's sets of path rules. */
import type { PlatformPath } from "node:path"
import * as Effect from "#seam/Effect"
import type { Parts } from "#seam/Services"
import { onDemand } from "../io/onDemand.js"

const urls = onDemand("node/fileUrls", () => import("./fileUrls.js"))

const sameAsNode = [
  "sep",
  "basename",
  "dirname",
  "extname",
  "format",
  "isAbsolute",
  "join",
  "normalize",
  "parse",
  "resolve",
  "relative",
  "toNamespacedPath"
] as const

/** `rules` must resolve against the world's working directory. */
export const pathOf = (rules: PlatformPath): Parts["path"] => {
  return {
    ...(Object.fromEntries(sameAsNode.map((name) => [name, rules[name]])) as Pick<
      PlatformPath,
      (typeof sameAsNode)[number]
    >),
    fromFileUrl: (url) => Effect.flatMap(urls, ({ fromFileUrl }) => fromFileUrl(rules, url)),
    toFileUrl: (path) => Effect.flatMap(urls, ({ toFileUrl }) => toFileUrl(rules, path))
  }
}
