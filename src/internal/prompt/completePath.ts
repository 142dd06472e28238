/** Tab in a prompt for a path: completes a file's name, as a shell does. */

import * as Effect from "#seam/Effect"
import type { Value } from "../../Value.js"
import type { Run } from "../chain/found.js"
import { isWindows, resolvePath } from "../io/paths.js"
import type { Binding, Reaction } from "./service.js"

type Files = Pick<Run, "io" | "env" | "fs">

const mostListed = 20

const commonStart = ([first = "", ...others]: ReadonlyArray<string>): string => {
  const characters = [...first]
  while (!others.every((other) => other.startsWith(characters.join("")))) characters.pop()
  return characters.join("")
}

/** The entries of a folder that start with `start`, each folder's with a separator after it. */
const matchesIn = (files: Files, folder: string, start: string): Effect.Effect<Array<string>, unknown> =>
  Effect.flatMap(files.fs.readDirectory(folder), (names) =>
    Effect.forEach(
      names.filter((name) => name.startsWith(start) && (start !== "" || !name.startsWith("."))).sort(),
      (name) =>
        Effect.match(files.fs.stat(files.io.path.resolve(folder, name)), {
          onFailure: () => name,
          onSuccess: ({ type }) => (type === "Directory" ? name + files.io.path.sep : name)
        })
    )
  )

/** A typed path, split after its last separator, and the names in the folder `head` that can complete `start`. */
interface PathMatches {
  readonly head: string
  readonly start: string
  readonly matches: ReadonlyArray<string>
}

/** A folder that cannot be read has no matches. */
export const pathMatches = (files: Files, kind: Value<unknown>["path"], typed: string): Effect.Effect<PathMatches> =>
  Effect.gen(function* () {
    const cut = Math.max(typed.lastIndexOf("/"), isWindows(files) ? typed.lastIndexOf("\\") : -1) + 1
    const head = typed.slice(0, cut)
    const start = typed.slice(cut)
    const folder = resolvePath(files, head || ".")
    const all = folder === undefined ? [] : yield* Effect.orElseSucceed(matchesIn(files, folder, start), () => [])
    const matches = kind === "directory" ? all.filter((name) => name.endsWith(files.io.path.sep)) : all
    return { head, start, matches }
  })

const complete = (files: Files, kind: Value<unknown>["path"], typed: string): Effect.Effect<Reaction<never>> =>
  Effect.map(pathMatches(files, kind, typed), ({ head, start, matches }) => {
    const longer = commonStart(matches)
    if (longer.length > start.length) return { text: head + longer }
    const more = matches.length > mostListed ? [`and ${matches.length - mostListed} more`] : []
    return { note: [...matches.slice(0, mostListed), ...more].join("  ") || "no match" }
  })

/** The Tab key for a value type; none unless it is a path. On an empty line it takes the default, as in any prompt. */
export const pathKeys = (files: Files, { path }: Value<unknown>, byDefault?: string): Array<Binding<string, never>> =>
  path === undefined
    ? []
    : [
        {
          key: "tab",
          hint: "complete",
          run: (typed) => (typed === "" && byDefault ? { text: byDefault } : complete(files, path, typed))
        }
      ]
