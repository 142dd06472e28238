/** The value of `config set <key>` where none was typed, which keeps it out of the shell's history. */
import * as Redacted from "effect/Redacted"
import * as Effect from "#seam/Effect"
import type * as Cli from "../../Cli.js"
import * as CliError from "../../CliError.js"
import * as Config from "../../Config.js"
import * as Prompt from "../../Prompt.js"
import * as Stdio from "../../Stdio.js"

interface Property {
  readonly writeOnly?: boolean
  readonly anyOf?: ReadonlyArray<{ readonly type?: unknown }>
}

/** The schema marks a secret as `writeOnly`. A key that it does not know may be one too. */
const factsOf = (
  key: string
): Effect.Effect<{ isSecret: boolean; isList: boolean }, CliError.CliError, Config.Config> =>
  Effect.map(Config.jsonSchema, ({ properties }) => {
    const known = new Map(Object.entries(properties as Record<string, Property>))
    const property = known.get(key) ?? known.get(key.replace(/^profiles\.[^.]+\./, ""))
    return {
      isSecret: property === undefined || property.writeOnly === true,
      isList: property?.anyOf?.some(({ type }) => type === "array") === true
    }
  })

export const valuesFor = (
  key: string
): Effect.Effect<ReadonlyArray<string>, CliError.CliError, Cli.World | Config.Config> =>
  Effect.gen(function* () {
    const { isSecret, isList } = yield* factsOf(key)
    const { stdin } = yield* Stdio.Stdio
    let text = stdin.isTerminal ? "" : (yield* Stdio.readAll).replace(/\r?\n$/, "")
    if (/[\0\ufffd]/.test(text)) return yield* CliError.usage("the value on stdin is not UTF-8 text")
    if (text === "" && (yield* (yield* Prompt.Prompt).interactive)) {
      const question = { message: key }
      text = yield* isSecret ? Effect.map(Prompt.password(question), Redacted.value) : Prompt.text(question)
    }
    if (text === "") return yield* CliError.usage("missing argument <value>", "give it after the key, or on stdin")
    return isList ? text.split(/\r?\n/).filter(Boolean) : [text]
  })
