/** From a command and its words to a parsed line and the state of its run. */

import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { chainsOf } from "../chain/chain.js"
import type { Run, Work } from "../chain/found.js"
import {
  type AnyLayer,
  type BuiltIn,
  type CommandSpec,
  defaultChildOf,
  realize,
  type Task
} from "../describe/command.js"
import { imported } from "../io/onDemand.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import { parse } from "../parse/argv.js"
import { isFlagLike } from "../parse/flags.js"
import type { Line } from "../parse/line.js"
import { Secrets } from "../text/secrets.js"

/** A global flag's layer, and the text behind it. */
export type Entry = { readonly text: string | undefined; readonly layer: AnyLayer }

/** Layers that are in force already. They are used again, since decoding `-C dir` a second time would give `dir/dir`. */
export type KnownLayers = ReadonlyMap<BuiltIn, Entry>

/** What is to be run. */
export interface Request {
  readonly root: CommandSpec
  readonly argv: ReadonlyArray<string>
  /** Set when `argv` has been parsed. */
  readonly line?: Line | undefined
  /** The fallbacks of so many commands, from the root down, have declined. */
  readonly declinedLevels?: number
  readonly known?: KnownLayers
  /** Runs after a success. It runs within the global flags' layers, so that their finalizers see it if it fails. */
  readonly lastStep?: Task
}

export const afterDecline = (request: Request, line: Line): Request => ({
  ...request,
  line: undefined,
  declinedLevels: line.levels.length
})

/** A lazy command that the line names, or a lazy default whose parameters could change how `--` or a value reads. */
const stillNeeded = ({ leaf, levels }: Line, argv: ReadonlyArray<string>): CommandSpec | undefined => {
  if (leaf.spec.load !== undefined) return leaf.spec
  const usual = levels.map(({ spec }) => defaultChildOf(spec)).find((child) => child?.load !== undefined)
  const couldMatter = (): boolean =>
    argv.includes("--") || levels.some(({ typed }) => [...typed.values()].flat().some(isFlagLike))
  return usual !== undefined && couldMatter() ? usual : undefined
}

/** Parses, and imports the lazy commands on the way. */
export function* readLine({ root, argv, declinedLevels }: Request): Work<Line> {
  const loaded = new Map<CommandSpec, CommandSpec>()
  for (;;) {
    const line = parse(root, argv, loaded, declinedLevels)
    const lazy = stillNeeded(line, argv)
    if (lazy === undefined) return line
    loaded.set(lazy, yield* imported(() => realize(lazy)))
  }
}

export function* runOf(line: Line): Work<Run> {
  const context = yield* Effect.context<Env | Stdio | FileSystem>()
  return {
    line,
    chains: chainsOf(line.levels),
    env: Context.get(context, Env),
    io: Context.get(context, Stdio),
    fs: Context.get(context, FileSystem),
    secrets: Context.get(context, Secrets),
    files: new Map()
  }
}
