/** What root creates in another user's home, as under sudo, must belong to that user, who could not use it otherwise. */
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type { Run } from "../chain/found.js"
import { Host } from "../io/host.js"
import { homeOf, upwardsFrom } from "../io/paths.js"

type Owner = readonly [uid: number, gid: number]

/** The owner of the home that a folder lies in, where that is not the running user. Links are followed first. */
export const homeOwnerOf = (run: Run, folder: string): Effect.Effect<Owner | undefined> =>
  Effect.gen(function* () {
    if ((yield* Host).userId() !== 0) return undefined
    const { fs, io } = run
    const named = yield* Effect.orElseSucceed(fs.realPath(homeOf(run) ?? "/"), () => undefined)
    const isHome = (path: string): boolean => path === named || ["/home", "/Users"].includes(io.path.dirname(path))
    const home = upwardsFrom(run, yield* fs.realPath(folder)).find(isHome)
    if (home === undefined) return undefined
    const { uid, gid } = yield* fs.stat(home)
    return Option.getOrUndefined(Option.filter(Option.all([uid, gid]), ([id]) => id !== 0))
  }).pipe(Effect.catch(() => Effect.succeed(undefined)))
