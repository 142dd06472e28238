/** The profile that the store works in, and the names of those there are. */
import { UsageError } from "../../CliError.js"
import { type Chain, chainsOf } from "../chain/chain.js"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { Document } from "../config/document.js"
import { readFiles } from "../config/files.js"
import { profileFlag } from "../config/match.js"
import { profilesIn, unknownProfile } from "../config/profiles.js"
import { parse } from "../parse/argv.js"
import * as complaints from "../parse/problems.js"

/**
 * The profile on the command line. A variable does not count, since it would redirect a write without the user seeing
 * it.
 */
export function* typedProfile(run: Run, chain: Chain): Work<string | undefined> {
  const flag = profileFlag(chain.config)
  const found = flag && (yield* lookUp(run, { ...chain, order: ["flags"] }, flag)).found[0]
  return found?.texts.at(-1) || undefined
}

function* namesFor(run: Run, chain: Chain): Work<Array<string>> {
  return profilesIn((yield* readFiles(run, chain, [])).flatMap(({ document }) => document ?? []))
}

/** What is wrong with choosing this profile, if anything. */
export function* profileProblem(run: Run, chain: Chain, name: string): Work<LoadProblem | undefined> {
  const names = yield* namesFor(run, chain)
  return names.includes(name) ? undefined : unknownProfile(name, { _tag: "Argument", name: "profile" }, names)
}

/** Fails for a typed profile that neither the store's file nor any other has. */
export function* checkProfile(
  run: Run,
  {
    chain,
    document,
    profile
  }: { readonly chain: Chain; readonly document: Document; readonly profile: string | undefined }
): Work<void> {
  if (profile === undefined || profilesIn([document]).includes(profile)) return
  const problem = yield* profileProblem(run, chain, profile)
  if (problem !== undefined) yield* new UsageError({ problems: [{ message: problem.message, hint: problem.hint }] })
}

/** For completion: the profiles of the files that the words typed so far would read. */
export function* profileNames(current: Run, words: ReadonlyArray<string>): Work<Array<string>> {
  const [root] = current.line.levels
  if (root === undefined) return []
  const line = parse(root.spec, words, { complaints })
  const chains = chainsOf(line.levels)
  const chain = chains.findLast(({ config }) => profileFlag(config) !== undefined)
  return chain === undefined ? [] : yield* namesFor({ ...current, line, chains, files: new Map() }, chain)
}
