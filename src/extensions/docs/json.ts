/** The command tree as JSON. */
import type { CommandInfo } from "../../Help.js"

/**
 * `{ "formatVersion": 1, "command": ... }`, where `command` has every field of `Help.CommandInfo`, and null for one
 * without a value. Fields may be added within a version; removing one or changing its meaning raises the version.
 */
export const toJson = (info: CommandInfo): string =>
  `${JSON.stringify({ formatVersion: 1, command: info }, (_key, value: unknown) => value ?? null, 2)}\n`
