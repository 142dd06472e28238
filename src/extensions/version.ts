/** The `--version` flag and the `version` command. */

import * as Effect from "#seam/Effect"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Output from "../Output.js"
import * as Stdio from "../Stdio.js"
import { listedLast } from "./heading.js"

/** The facts of a build. */
export interface VersionInfo {
  readonly version: string
  readonly commit?: string | undefined
  readonly date?: string | Date | undefined
  /** The line that is printed, in place of `<name> version <version>`. */
  readonly text?: string | undefined
}

/**
 * Adds `--version`, with `-v` unless another flag has that alias, and a `version` command that also shows the commit,
 * the date and the runtime.
 *
 * @example
 * ```ts
 * const app = Command.make("app").pipe(withVersion({ version: "1.2.0", commit: "4f2a9c1" }))
 * // $ app --version
 * // app version 1.2.0
 * // $ app version
 * // app version 1.2.0
 * //   commit:   4f2a9c1
 * // ...
 * ```
 * @see docs/extensions.md
 * @category commands
 */
export const withVersion =
  ({ version, commit, date, text }: VersionInfo): Command.Extension =>
  (self) => {
    const { name } = self
    const headline = text ?? `${name} version ${version}`
    const details = Effect.gen(function* () {
      const facts = {
        commit,
        date: date instanceof Date ? date.toISOString() : date,
        runtime: (yield* Stdio.Stdio).runtime
      }
      const lines = yield* Output.align(
        Object.entries(facts).flatMap(([key, value]) => (value ? [[`  ${key}:`, value]] : []))
      )
      yield* Output.print({ name, version, ...facts }, { text: [headline, ...lines].join("\n") })
    })
    return self.pipe(
      Command.withAction(
        Flag.boolean("version").pipe(Flag.withAlias("v"), Flag.withDescription("Show the version")),
        Output.print({ name, version }, { text: headline })
      ),
      Command.withSubcommands([
        Command.make("version").pipe(
          Command.withDescription("Show the version and the build"),
          Command.withHandler(() => details),
          listedLast,
          Command.standalone
        )
      ])
    )
  }
