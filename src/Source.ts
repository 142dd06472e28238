/** Where values come from: the origin of a value, and sources of your own. */
import type * as Effect from "#seam/Effect"
import type * as Option from "#seam/Option"
import type { AsGiven } from "./internal/describe/given.js"

/** The place that gave a value. */
export type Origin =
  | { readonly _tag: "Flag"; readonly name: string }
  | { readonly _tag: "Argument"; readonly name: string }
  | { readonly _tag: "Env"; readonly name: string }
  | {
      readonly _tag: "File"
      readonly path: string
      /** Counted from 1. A format of your own may give no position. */
      readonly line?: number | undefined
      readonly column?: number | undefined
    }
  | { readonly _tag: "Source"; readonly name: string }
  | { readonly _tag: "Prompt" }
  | { readonly _tag: "Default" }

/** The parameter that a source is asked about. */
export interface Request {
  /** Its name, or the key that `withConfigKey` gave it. */
  readonly key: string
  /** The chosen command, without the program's name. */
  readonly path: ReadonlyArray<string>
  /** Whether the parameter is `redacted`. */
  readonly secret: boolean
}

/** Text for a value, texts for a list, or nothing. */
export type Answer = string | ReadonlyArray<string> | undefined

/** A source of your own, such as a vault. It is asked only when no higher source had the value. */
export interface Source<out E = never, out R = never> {
  readonly name: string
  readonly get: (request: Request) => Answer | Effect.Effect<Answer | Option.Option<Answer>, E, R>
}

/**
 * Makes a source for `Command.withPrecedence`. Errors and `config explain` call it by `name`. `get` returns an answer,
 * or an effect of one.
 *
 * @example
 * ```ts
 * const secrets = new Map([["token", "hunter2"]])
 * const vault = Source.make("the vault", ({ key, secret }) => (secret ? secrets.get(key) : undefined))
 * const login = Command.make("login", { token: Flag.redacted("token") }, Output.print).pipe(
 *   Command.withPrecedence("env", vault)
 * )
 * // $ login
 * // token  <redacted>
 * ```
 * @see docs/config.md
 * @category constructors
 */
export const make = <E = never, R = never>(name: string, get: Source<E, R>["get"]): Source<AsGiven<E>, AsGiven<R>> =>
  ({ name, get }) as Source // `AsGiven` changes no type

/**
 * Puts an origin into words, as error messages do.
 *
 * @example
 * ```ts
 * Source.describe({ _tag: "Flag", name: "region" }) // => "--region"
 * Source.describe({ _tag: "File", path: "/etc/ship.yaml", line: 3, column: 9 }) // => "/etc/ship.yaml:3:9"
 * Source.describe({ _tag: "Default" }) // => "the default"
 * ```
 * @see docs/config.md
 * @category origins
 */
export const describe = (origin: Origin): string => {
  switch (origin._tag) {
    case "Flag":
      return `${[...origin.name].length === 1 ? "-" : "--"}${origin.name}`
    case "Argument":
      return `<${origin.name}>`
    case "Env":
    case "Source":
      return origin.name
    case "File":
      return [origin.path, origin.line, origin.column].filter((part) => part !== undefined).join(":")
    case "Prompt":
      return "the prompt"
    case "Default":
      return "the default"
  }
}
