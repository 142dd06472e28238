/** How the compiler checks a result's handler and options against its schema. */
import type { Redacted } from "effect/Redacted"
import type { Encoded, Top, Type } from "#seam/Schema"
import type { Column } from "./columns.js"

/** Dates, durations, secrets and their like have methods and no fields. */
type HasNoFields = Date | URL | Uint8Array | ReadonlyMap<unknown, unknown> | { readonly pipe: unknown }

type Below<Key extends string, Rest> = Rest extends string ? `${Key}.${Rest}` : never

/** The dotted paths to the fields of `T`. Within a recursion, or a value of any type, it allows any path. */
export type FieldPath<T, Seen = never, Depth extends ReadonlyArray<0> = []> = unknown extends T
  ? string
  : Depth["length"] extends 8
    ? string
    : T extends { readonly _tag: "Some"; readonly value: infer Value }
      ? FieldPath<Value, Seen, [0, ...Depth]>
      : T extends string | number | bigint | boolean | Uint8Array | ReadonlyMap<unknown, unknown>
        ? never
        : T extends
              | ReadonlyArray<infer Item>
              | ReadonlySet<infer Item>
              | { readonly length: number; [Symbol.iterator](): Iterator<infer Item> }
          ? FieldPath<Item, Seen, [0, ...Depth]>
          : T extends HasNoFields | { readonly _tag: "None" }
            ? never
            : [T] extends [Seen]
              ? string
              : { [Key in keyof T & string]-?: Key | Below<Key, FieldPath<T[Key], Seen | T, [0, ...Depth]>> }[keyof T &
                  string]

type Keyed<Path> = Path | (Omit<Exclude<Column, string>, "key"> & { readonly key: Path })

/** How a command's result is printed. */
export interface ResultOptions<S extends Top> {
  /** The fields that a table shows, and how. */
  readonly columns?: ReadonlyArray<Keyed<FieldPath<Encoded<S>>>>
  /** What is printed as text in place of a table; for a stream, for each value. */
  readonly text?: string | ((value: Type<S>) => string)
  /** The paths of the secrets that are meant to be shown. A result that is a secret itself has the path `""`. */
  readonly reveal?: ReadonlyArray<FieldPath<Encoded<S>> | (Type<S> extends Redacted<unknown> ? "" : never)>
}

/** A handler, or the import of one that waits until the command runs. */
export type HandlerOrLazy<Part, Outcome> =
  ((input: Part) => Outcome) | { readonly lazy: () => Promise<(input: Part) => Outcome> }
