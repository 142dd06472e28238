/** The command tree as JSON. */
import type { CommandInfo, ParamInfo } from "../../Help.js"
import { withoutControls } from "../withoutControls.js"

/** The optional fields are named, so that each is written even where a record lacks it. */
const wholeParam = ({ hidden: _hidden, ...param }: ParamInfo): Required<Omit<ParamInfo, "hidden">> => {
  const { implicit, group, commandLineOnly, readsFile, local, repeat, configKeys } = param
  return { ...param, implicit, group, commandLineOnly, readsFile, local, repeat, configKeys }
}

const wholeCommand = ({ hidden: _hidden, ...info }: CommandInfo): Required<Omit<CommandInfo, "hidden">> => {
  const { group, deprecated, defaultSubcommand, hasFallback, atLeastOne, exclusive, requires, destructive, fields } =
    info
  return {
    ...info,
    args: info.args.map(wholeParam),
    flags: info.flags.map(wholeParam),
    inheritedFlags: info.inheritedFlags.map(wholeParam),
    subcommands: info.subcommands.map(wholeCommand),
    group,
    deprecated,
    defaultSubcommand,
    hasFallback,
    atLeastOne,
    exclusive,
    requires,
    keys: info.keys?.map(wholeParam),
    destructive,
    fields,
    output: info.output,
    streams: info.streams,
    standalone: info.standalone,
    booleanWords: info.booleanWords
  }
}

/**
 * The text of `docs json`: `{ "formatVersion": 1, "command": ... }`. `command` has every field of `Help.CommandInfo`
 * but `hidden`, with null for what is absent. Fields may be added within a version; removing a field or changing its
 * meaning raises the version.
 *
 * @example
 * ```ts
 * const info = await Effect.runPromise(Help.describe(Command.make("app")))
 * JSON.parse(toJson(info)).command.name // => "app"
 * ```
 * @see docs/surface.md
 * @category documents
 */
export const toJson = (info: CommandInfo): string =>
  `${withoutControls(JSON.stringify({ formatVersion: 1, command: wholeCommand(info) }, (_key, value: unknown) => value ?? null, 2))}\n`
