/** What `config list`, `get` and `explain` print. Loaded when one of them runs. */

import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import type * as Cli from "../../Cli.js"
import * as CliError from "../../CliError.js"
import * as Config from "../../Config.js"
import * as Env from "../../Env.js"
import * as ExitCode from "../../ExitCode.js"
import type * as Help from "../../Help.js"
import * as Output from "../../Output.js"
import * as Source from "../../Source.js"
import * as Stdio from "../../Stdio.js"
import * as Style from "../../Style.js"
import { withoutControls } from "../withoutControls.js"

export { valuesFor } from "./input.js"

type View = Effect.Effect<void, CliError.CliError, Cli.World | Config.Config>

type Held = Pick<Config.Stored, "value" | "masked">

const safe = ({ value, masked }: Held): Held["value"] => masked ?? value

const shown = (held: Held): string => {
  const value = safe(held)
  if (Redacted.isRedacted(value)) return String(value)
  // Without quotes, an empty text or the spaces around a text could not be seen.
  const item = (text: string): string => Style.sanitize(text === "" || text !== text.trim() ? `"${text}"` : text)
  return typeof value === "string" ? item(value) : `[${value.map(item).join(", ")}]`
}

const keyOf = ({ key, maskedKey }: Config.Stored): string => maskedKey ?? key

const printAll = (settings: ReadonlyArray<Config.Stored>): View =>
  Output.print(Object.fromEntries(settings.map((setting) => [keyOf(setting), safe(setting)])), {
    text: settings.map((setting) => `${Style.sanitize(keyOf(setting))} = ${shown(setting)}`).join("\n")
  })

export const list = (target: Config.Target): View => Effect.flatMap(Config.list(target), printAll)

/** Exits with 1, as `git config` does, so that a script can tell an unset key from a broken file. */
class NotSet extends CliError.SettingsError {
  override readonly exitCode: number = ExitCode.failure
}

const revealed = ({ value, masked: _, maskedKey: __, ...rest }: Config.Stored): Config.Stored => ({
  ...rest,
  value: Redacted.isRedacted(value) ? Redacted.value(value) : value
})

export const get = (key: string, reveal: boolean, target: Config.Target): View =>
  Effect.gen(function* () {
    const found = yield* Config.list({ ...target, key })
    const settings = reveal ? found.map(revealed) : found
    const [first] = settings
    if (first === undefined) {
      // A URL that was typed as the key by mistake may hold a password, so it is not repeated.
      const message = `${/:\/\/.*@/.test(key) ? "that key" : `"${key}"`} is not set in ${yield* Config.path(target)}`
      return yield* new NotSet({ problems: [{ message, hint: "'config explain' shows the other sources too" }] })
    }
    if (settings.length > 1 || found[0]?.isMember) return yield* printAll(settings)
    // A script would take a printed mask for the value, so a secret is refused.
    if (Redacted.isRedacted(first.value))
      return yield* CliError.usage(`"${key}" is a secret`, "add --reveal to print it")
    if (first.masked !== undefined)
      return yield* CliError.usage(
        `"${key}" has a URL with a password, or another secret part`,
        "add --reveal to print it"
      )
    yield* Output.print(first.value, { text: [first.value].flat().join("\n") })
  })

/** Writes paths from the working directory or from home, as the user thinks of them. */
const shortener: Effect.Effect<(path: string) => string, never, Cli.World> = Effect.map(
  Effect.all([Stdio.Stdio, Env.get("HOME")]),
  ([io, home]) =>
    (path) => {
      const { cwd } = io
      const { sep } = io.path
      const bases = [
        [cwd, "."],
        [Option.getOrElse(home, () => sep), "~"]
      ] as const
      const short = bases
        .filter(([base]) => path.startsWith(base + sep))
        .map(([base, name]) => name + path.slice(base.length))
      return Style.sanitize([path, ...short].reduce((best, next) => (next.length <= best.length ? next : best)))
    }
)

const explanationText = ({ command, settings, files }: Config.Explanation): Effect.Effect<string, never, Cli.World> =>
  Effect.gen(function* () {
    const theme = yield* Style.theme("stdout")
    const shorten = yield* shortener
    const from = (origin: Source.Origin): string => {
      if (origin._tag === "File")
        return Source.describe({ _tag: "File", path: shorten(origin.path), line: origin.line })
      return origin._tag === "Default" ? "default" : Style.sanitize(Source.describe(origin))
    }

    const rows = settings.flatMap(({ key, used, overridden, required, env, problem }) => {
      const name = theme.flag(Style.sanitize(key))
      const advice = required ? theme.warning(env === undefined ? "required" : `required: set ${env}`) : ""
      const isDefault = used?.origin._tag === "Default"
      return [
        used === undefined
          ? [name, theme.muted("not set"), advice]
          : [
              name,
              isDefault ? shown(used) : theme.selected(shown(used)),
              isDefault ? theme.muted("default") : from(used.origin),
              problem === undefined ? "" : theme.error(`invalid: ${Style.sanitize(problem)}`)
            ],
        ...overridden.map((lost, index) =>
          ["", `${index === overridden.length - 1 ? "└" : "├"} ${shown(lost)}`, from(lost.origin), "overridden"].map(
            theme.muted
          )
        )
      ]
    })
    const table = yield* Output.align([["SETTING", "VALUE", "FROM"].map((title) => theme.heading(title)), ...rows])
    return [
      [`Settings of ${theme.command(command.join(" "))}`],
      rows.length === 0 ? ["There are none."] : table,
      files.length === 0
        ? []
        : [
            theme.heading("Files, highest first:"),
            ...files.map(({ path, found }) =>
              found ? `  ${shorten(path)}` : theme.muted(`  ${shorten(path)} (not there)`)
            )
          ]
    ]
      .filter((block) => block.length > 0)
      .map((block) => block.join("\n"))
      .join("\n\n")
  })

export const explain = (names: ReadonlyArray<string>): View =>
  Effect.gen(function* () {
    const explanation = yield* Config.explain(names)
    const { problems } = explanation
    const given = (each: Config.Given): object => ({ value: safe(each), origin: Source.describe(each.origin) })
    const settings = explanation.settings.map(({ key, used, overridden, required, env, problem }) => ({
      key,
      ...(used === undefined ? { value: null, origin: null } : given(used)),
      overridden: overridden.map(given),
      required,
      env,
      problem
    }))
    yield* Output.print(
      { ...explanation, settings, problems: undefined },
      { text: yield* explanationText(explanation) }
    )
    // What could be read is shown first, since that is when an explanation is needed most.
    if (problems.length > 0) return yield* new CliError.SettingsError({ problems })
  })

/** The keys of the schema that take a value, for completion. Aliases of one letter are left out. */
export const knownKeys: Effect.Effect<ReadonlyArray<Help.CandidateInfo>, CliError.CliError, Config.Config> = Effect.map(
  Config.jsonSchema,
  ({ properties }) =>
    Object.entries(
      properties as Record<string, { description?: string; anyOf?: ReadonlyArray<{ properties?: object }> }>
    )
      .filter(([key, { anyOf }]) => !/(^|\.).$/.test(key) && anyOf !== undefined && !anyOf[0]?.properties)
      .map(([value, { description }]) => ({ value, description }))
)

export const schema: View = Effect.flatMap(Config.jsonSchema, (schema) =>
  Output.print(schema, { text: withoutControls(JSON.stringify(schema, null, 2)) })
)
