/**
 * Lets one writer at a time at a file.
 *
 * A writer creates a claim, an empty file of a unique name beside the target, and goes ahead if it then sees no other
 * claim. One that stays too long is deleted by whoever waits. That is safe even if its writer is only slow: it must
 * rename its claim before it touches the target, which then fails, and it starts again from the newer file.
 */

import * as Clock from "effect/Clock"
import * as Effect from "#seam/Effect"
import type { Info } from "#seam/FileSystem"
import * as Option from "#seam/Option"
import type { PlatformError } from "#seam/PlatformError"
import * as Result from "#seam/Result"
import type { Run } from "../chain/found.js"
import { describeFileError, hasCode } from "../io/fileErrors.js"
import { nameOf } from "../io/paths.js"
import type { Env, Stdio } from "../io/services.js"
import { warn } from "../output/problems.js"
import { holdsOld, patiently, type Step, sameBytes } from "./steps.js"

/** Milliseconds for which another writer's claim is respected. */
const patience = 2000
/** Milliseconds for which a claim is respected while its writer writes in place. */
const patienceInPlace = 10_000
/** Milliseconds after which a writer gives up. */
const deadline = 60_000

const patienceFor = (claim: string): number => (claim.endsWith(holdsOld) ? patienceInPlace : patience)

/** Where the claims on a file are, and what their names start with. */
interface Desk {
  readonly folder: string
  readonly prefix: string
}

/** Many file systems take `c.yaml` and `C.YAML` for one file. */
const folded = (name: string): string => name.normalize().toLowerCase()

const pathIn = ({ io }: Run, { folder }: Desk, name: string): string => io.path.resolve(folder, name)

const createIn = (run: Run, desk: Desk, token: string): Effect.Effect<string, PlatformError> => {
  const claim = pathIn(run, desk, desk.prefix + token)
  return Effect.as(Effect.scoped(run.fs.open(claim, { flag: "wx", mode: 0o600 })), claim)
}

const release = (run: Run, claim: string): Effect.Effect<void> =>
  Effect.ignore(patiently(run, run.fs.remove(claim, { force: true })))

/** If a file's folder cannot be written, its claims go in the temporary folder, named after the file's inode. */
const temporaryDesk = ({ fs, io }: Run, { dev, ino }: Info): Effect.Effect<Desk, PlatformError> =>
  Effect.map(Effect.scoped(fs.makeTempDirectoryScoped()), (made) => ({
    folder: io.path.dirname(made),
    prefix: `.config-${dev}-${Option.getOrElse(ino, () => 0)}.lock-`
  }))

/** A name that starts with a dot gets no second one, so that `.env*` in a .gitignore covers the copies of `.env`. */
const hidden = (name: string): string => (name.startsWith(".") ? name : `.${name}`)

/** Version 0.2 put a dot before every claim's name, even one that had a dot already, so both forms count. */
const isClaim = ({ prefix }: Desk, name: string): boolean =>
  [prefix, `.${prefix}`].some((start) => folded(name).startsWith(folded(start)))

/** Creates a claim beside the file, or in the temporary folder if the file's folder cannot be written. */
const stake = (run: Run, path: string, old: Info | undefined, token: string): Step<readonly [Desk, string]> => {
  const beside = { folder: run.io.path.dirname(path), prefix: `${hidden(nameOf(run, path))}.lock-` }
  const at = (desk: Desk): Effect.Effect<readonly [Desk, string], PlatformError> =>
    Effect.map(createIn(run, desk, token), (claim) => [desk, claim] as const)
  return Effect.catch(at(beside), (error): Step<readonly [Desk, string]> => {
    if (!hasCode(error, "EACCES", "EPERM", "EROFS")) return Effect.fail(error)
    const reason = `the folder ${beside.folder} cannot be written (${describeFileError(error)})`
    if (old === undefined) return Effect.fail(reason)
    const noCopy = `${reason}, nor can a temporary one, so there is no place for a copy while the file is written`
    return Effect.mapError(Effect.flatMap(temporaryDesk(run, old), at), () => noCopy)
  })
}

/** Removes a dead writer's claim. If it holds old content that differs from the file, it is kept under another name. */
const clearAway = (run: Run, path: string, claim: string): Effect.Effect<void, never, Stdio | Env> =>
  Effect.gen(function* () {
    const { fs } = run
    const both = claim.endsWith(holdsOld) && (yield* Effect.result(Effect.all([fs.readFile(claim), fs.readFile(path)])))
    if (!both || (Result.isSuccess(both) && sameBytes(...Result.successOf(both)))) return yield* release(run, claim)
    const kept = claim.replace(/\.lock-(?=[^\\/]*$)/, ".saved-")
    if (Result.isFailure(yield* Effect.result(fs.rename(claim, kept)))) return
    const hint = `its content before that is in ${kept}; delete that copy if the file is as it should be`
    yield* warn({ message: `an earlier write of ${path} was cut short`, hint })
  })

/** Runs `write` with a claim until it gives true. `old` is the file, if there is one. */
export const withClaim = <E, R>(
  run: Run,
  path: string,
  old: Info | undefined,
  worded: <A>(step: Step<A>) => Effect.Effect<A, E>,
  write: (claim: string) => Effect.Effect<boolean, E, R>
): Effect.Effect<void, E, R | Stdio | Env> =>
  Effect.gen(function* () {
    const started = yield* Clock.currentTimeMillis
    const firstSeen = new Map<string, number>()
    // Another user's claim cannot be deleted from a sticky folder, and must not block it for ever.
    const dead = new Set<string>()

    const attempt = ([desk, claim]: readonly [Desk, string]): Effect.Effect<boolean, E, R | Stdio | Env> =>
      Effect.gen(function* () {
        const others = Effect.map(worded(run.fs.readDirectory(desk.folder)), (names) =>
          names.filter((name) => isClaim(desk, name) && name !== nameOf(run, claim) && !dead.has(name))
        )
        // One listing can miss a claim that is being renamed, under both of its names.
        const seen = yield* others
        const rivals = seen.length > 0 ? seen : yield* others
        const now = yield* Clock.currentTimeMillis
        for (const rival of rivals) {
          if (!firstSeen.has(rival)) firstSeen.set(rival, now)
          const age = now - (firstSeen.get(rival) ?? now)
          if (age <= patienceFor(rival)) continue
          yield* clearAway(run, path, pathIn(run, desk, rival))
          dead.add(rival)
        }
        return rivals.length === 0 && (yield* write(claim))
      })

    for (let tries = 1; ; tries++) {
      // Two runs may seed `Random` alike, and would then choose the same name.
      const token = crypto.randomUUID()
      const staked = worded(stake(run, path, old, token))
      if (yield* Effect.acquireUseRelease(staked, attempt, ([, claim]) => release(run, claim))) return
      if ((yield* Clock.currentTimeMillis) - started > deadline)
        return yield* worded(Effect.fail("other programs keep it locked"))
      yield* Effect.sleep(1 + (Number.parseInt(token.slice(0, 4), 16) % Math.min(tries * 20, 200)))
    }
  })
