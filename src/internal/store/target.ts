/** Chooses the one file that the store reads and writes. */
import { usage } from "../../CliError.js"
import type { Chain } from "../chain/chain.js"
import type { Run, Work } from "../chain/found.js"
import { type Catalog, catalogOf } from "../config/catalog.js"
import { candidatesOf, locate, type Place } from "../config/locate.js"
import { isStrangers } from "../config/strangers.js"
import type { FileSource } from "../describe/settings.js"
import { settingsError } from "../formats/read.js"
import { noHome, resolvePath } from "../io/paths.js"
import { realizeTree } from "../parse/tree.js"

/** Which file to work on. By default: the one that the config flag names if it was typed, else the user's. */
export interface Target {
  /** This path. */
  readonly file?: string | undefined
  /** The nearest project file, or a new one in the working directory. */
  readonly project?: boolean | undefined
}

/** The chain of the command that names the files. */
export function* holderChain(run: Run): Work<Chain> {
  const holder = run.chains.at(-1)?.config?.holder
  return run.chains.find(({ level }) => level === holder) ?? (yield* settingsError("this program reads no config file"))
}

/** The keys of all commands, with the lazy ones loaded. `chain` is that of the command that names the files. */
export function* wholeCatalog(chain: Chain, isDotenv: boolean): Work<Catalog> {
  return catalogOf(chain, yield* realizeTree(chain.level.spec), isDotenv)
}

/** Whether a source reads the file at a path, or would from that file's folder. Its options then hold for the file. */
const wouldRead = (run: Run, chain: Chain, source: FileSource, path: string): boolean =>
  source.place.kind === "file"
    ? resolvePath(run, source.place.path) === path
    : candidatesOf(run, chain, source, run.io.path.dirname(path)).flat().includes(path)

export function* targetPlace(run: Run, chain: Chain, { file, project }: Target): Work<Place> {
  const sources = chain.config?.files ?? []
  const ofKind = (kind: FileSource["place"]["kind"]): FileSource | undefined =>
    sources.find(({ place }) => place.kind === kind)
  if (file !== undefined) {
    const path = resolvePath(run, file) ?? (yield* usage(`cannot use ${file}: ${noHome}`))
    const own = sources.find((source) => wouldRead(run, chain, source, path))
    const options = ofKind("flag")?.options ?? {}
    return { source: own ?? { options, place: { kind: "file", path } }, path, status: "possible" }
  }
  const flag = ofKind("flag")
  const [named] = flag === undefined || project ? [] : yield* locate(run, chain, flag)
  const source = project ? ofKind("project") : (ofKind("user") ?? ofKind("file") ?? ofKind("project"))
  if (named !== undefined && (named.origin?._tag === "Flag" || source === undefined))
    return { ...named, status: "possible" }
  if (source === undefined)
    return yield* usage(project ? "this program reads no project file" : "name the config file to work on")
  const [place] = yield* locate(run, chain, source)
  if (place?.status === "absent" && source.place.kind === "project" && (yield* isStrangers(run, place.path)))
    return yield* settingsError(
      `the project's file ${place.path} belongs to another user`,
      undefined,
      "work in a folder of your own"
    )
  if (place !== undefined) return { ...place, status: "possible" }
  return yield* settingsError("there is no place for a user config file", undefined, "set HOME or XDG_CONFIG_HOME")
}

export function* targetPath(run: Run, target: Target): Work<string> {
  return (yield* targetPlace(run, yield* holderChain(run), target)).path
}
