/** In a folder such as /tmp anybody can put a file, which must neither steer a program nor receive its secrets. */
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type { Run } from "../chain/found.js"
import { Host } from "../io/host.js"

const rootId = 0
const writableByAll = 0o002

/** Under sudo, the user who called it counts too. */
const trustedIds = ({ env }: Run, userId: number): Array<number> =>
  userId === rootId ? [rootId, Number(env.get("SUDO_UID"))] : [rootId, userId]

/** Whether a file or a link at the path belongs to another user, in a folder that everyone can write. */
export const isStrangers = (run: Run, path: string): Effect.Effect<boolean> =>
  Effect.gen(function* () {
    const host = yield* Host
    const userId = host.userId()
    const nameOwner = host.ownerOfName(path)
    if (userId === undefined || nameOwner === undefined) return false
    if (((yield* run.fs.stat(run.io.path.dirname(path))).mode & writableByAll) === 0) return false
    const trusted = trustedIds(run, userId)
    if (!trusted.includes(nameOwner)) return true
    return Option.exists((yield* run.fs.stat(path)).uid, (owner) => !trusted.includes(owner))
  }).pipe(Effect.catch(() => Effect.succeed(false)))
