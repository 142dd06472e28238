/** Reads one of Effect's `Config`s, and puts its errors into words. */
import type { Config, ConfigError } from "effect/Config"
import type { ConfigProvider } from "effect/ConfigProvider"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Result from "effect/Result"
import type { Issue } from "effect/SchemaIssue"
import type { Variables } from "../shapes.js"

type Path = ReadonlyArray<PropertyKey>

/** The places where a schema found nothing of its type, as it does for a variable that is not set. */
const emptyPlaces = (issue: Issue, path: Path): Array<Path> => {
  if (issue._tag === "Pointer") return emptyPlaces(issue.issue, [...path, ...issue.path])
  if (issue._tag === "Encoding") return emptyPlaces(issue.issue, path)
  if (issue._tag === "Composite") return issue.issues.flatMap((inner) => emptyPlaces(inner, path))
  const isEmpty = issue._tag === "MissingKey" || issue._tag === "InvalidType" || issue._tag === "AnyOf"
  return isEmpty ? [path] : []
}

/** Names the variable, which Effect 4 reports as a path in a schema's complaint. Undefined for any other error. */
export const describeError = (error: unknown, env: Variables): string | undefined => {
  const { _tag, cause } = Object(error) as { _tag?: unknown; cause?: { issue?: Issue; message: string } }
  if (_tag !== "ConfigError" || cause?.issue === undefined) return undefined
  const missing = emptyPlaces(cause.issue, [])
    .map((path) => path.join("_"))
    .filter((name) => name !== "" && !env.get(name))
  if (missing.length > 0) return missing.map((name) => `${name} is not set`).join(", ")
  const name = cause.issue._tag === "Pointer" ? cause.issue.path.join("_") : "a setting"
  return `invalid value for ${name}: ${cause.message.split("\n")[0]}`
}

/** Gives a failed `Result` for missing data, and fails for anything else. */
type Evaluator<A> = (provider: ConfigProvider, prefix: []) => Effect.Effect<Result.Result<A, unknown>, ConfigError>

/**
 * As `Config.option`. An import of `effect/Config` would bring `import.meta` into every bundle, and Bun's bytecode
 * refuses that. Should a later Effect drop `evaluator`, missing data becomes an error and is never misread.
 */
export const optionOf = <A>(config: Config<A>): Effect.Effect<Option.Option<A>, ConfigError> => {
  const evaluator: Evaluator<A> | undefined = Reflect.get(config, "evaluator")
  if (evaluator === undefined) return Effect.map(config, Option.some)
  // Run as an Effect, a `Config` hands the current provider to its `parse`.
  const parse = (provider: ConfigProvider): unknown => Effect.map(evaluator(provider, []), Result.getSuccess)
  return Object.create(config, { parse: { value: parse } })
}
