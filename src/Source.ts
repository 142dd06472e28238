/** Where values come from: the origin of a value, and sources that an author adds to the chain. */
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
      /** Counted from 1. A format of the author's may give no position. */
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
  readonly secret: boolean
}

/** Text for a value, texts for a list, or nothing. */
export type Answer = string | ReadonlyArray<string> | undefined

/** A source of the author's, such as a vault. It is asked only when no higher source had the value. */
export interface Source<out E = never, out R = never> {
  readonly name: string
  readonly get: (request: Request) => Answer | Effect.Effect<Answer | Option.Option<Answer>, E, R>
}

/**
 * Makes a source for `Command.withPrecedence`.
 *
 * @example Source.make("the keychain", ({ key, secret }) => (secret ? keychain.find(key) : undefined))
 */
export const make = <E = never, R = never>(name: string, get: Source<E, R>["get"]): Source<AsGiven<E>, AsGiven<R>> =>
  ({ name, get }) as Source // `AsGiven` changes no type

/** An origin in words: `--region`, `SHIP_REGION`, `/etc/ship.yaml:3:9`, `the default`. */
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
