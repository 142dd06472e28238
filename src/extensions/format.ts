/** The `--format` flag. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Option from "#seam/Option"
import * as CliError from "../CliError.js"
import * as Command from "../Command.js"
import * as Flag from "../Flag.js"
import * as Output from "../Output.js"

/** What `withFormat` offers beside text, JSON and YAML. */
export interface FormatOptions {
  /** More choices for `--format`, such as `Output.csv`. */
  readonly extra?: ReadonlyArray<Output.Printer>
  /** Adds `--json`, short for `--format json`. */
  readonly jsonFlag?: boolean
}

/** The word that `--format` was given. */
const Typed = Context.Reference("effect-halyard/TypedFormat", { defaultValue: (): string | undefined => undefined })

const withJsonFlag = (): Command.Extension =>
  Command.withGlobalFlag(
    Flag.boolean("json").pipe(Flag.withDescription("Short for --format json")),
    (isOn) => {
      const checked = Effect.flatMap(Typed, (typed = "json") =>
        typed === "json"
          ? Effect.succeed(Output.layer("json"))
          : Effect.fail(CliError.usage(`--json and --format ${typed} cannot be used together`))
      )
      return isOn ? Layer.unwrap(checked) : Layer.empty
    },
    { outermost: true }
  )

/**
 * Adds a global `--format text|json|yaml`, which results, `Output.print`, `version` and the `config` commands follow.
 * Under `json`, each error, warning, log and step of progress is a line of JSON on stderr.
 *
 * @example
 * ```ts
 * const status = Command.make("status", {}, () => Output.print({ state: "ok" })).pipe(withFormat({ jsonFlag: true }))
 * // $ status --format yaml
 * // state: ok
 * // $ status --json
 * // {
 * //   "state": "ok"
 * // }
 * ```
 * @see docs/results.md
 * @category flags
 */
export const withFormat = ({ extra = [], jsonFlag = false }: FormatOptions = {}): Command.Extension => {
  const names = [...Output.formats, ...extra.map(({ name }) => name)]
  const twice = names.find((name, index) => names.indexOf(name) < index)
  if (twice !== undefined) throw new Error(`Halyard: withFormat has two formats called "${twice}"`)
  const layerOf = (name: string): Layer.Layer<never> => {
    const layer = Output.layer([...Output.formats, ...extra][names.indexOf(name)] ?? "text")
    return jsonFlag ? Layer.merge(layer, Layer.succeed(Typed, name)) : layer
  }
  const withFlag: Command.Extension = Command.withGlobalFlag(
    Flag.choice("format", names).pipe(
      Flag.optional,
      Flag.withPlaceholder("format"),
      Flag.withDescription("How to print results; as text unless told")
    ),
    Option.match({ onNone: () => Layer.empty, onSome: layerOf }),
    { outermost: true }
  )
  return jsonFlag ? (self) => self.pipe(withFlag, withJsonFlag()) : withFlag
}
