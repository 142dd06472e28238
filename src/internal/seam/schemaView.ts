/** One level of an Effect Schema, in terms that both majors can give. It leads towards the encoded side. */

export interface Notes {
  readonly description?: string | undefined
  readonly examples?: ReadonlyArray<unknown> | undefined
}

export interface Field<Ast> {
  /** As it is encoded. */
  readonly name: string
  /** As it is decoded. */
  readonly key: string
  readonly ast: Ast
  /** Its key may be missing on the encoded side. */
  readonly isOptional: boolean
  readonly notes: () => Notes
  /** What decoding gives for a missing key; undefined where it gives nothing. */
  readonly byDefault: () => unknown
}

/** One way in which a value breaks its schema. */
export interface Complaint {
  readonly path: ReadonlyArray<PropertyKey>
  readonly message: string
}

export type Primitive = "string" | "number" | "bigint" | "boolean" | "null" | "undefined" | "never" | "any" | "symbol"

export type View<Ast> =
  /** `rest` is the type of any other key. */
  | { readonly _tag: "Struct"; readonly fields: ReadonlyArray<Field<Ast>>; readonly rest: Ast | undefined }
  | { readonly _tag: "List"; readonly items: ReadonlyArray<Ast>; readonly isTuple: boolean }
  | { readonly _tag: "Union"; readonly members: ReadonlyArray<Ast> }
  | { readonly _tag: "Lazy"; readonly inner: () => Ast }
  /** A check or a transformation. `decoded` are the forms that a value has before it reaches `inner`. */
  | { readonly _tag: "Wrapped"; readonly inner: Ast; readonly decoded: ReadonlyArray<Ast> }
  /** A type of Effect's or the author's, such as `Option` or `Date`. */
  | { readonly _tag: "Declared"; readonly parameters: ReadonlyArray<Ast> }
  /** `values` are all that it takes, where it lists them. */
  | { readonly _tag: "Plain"; readonly type: Primitive; readonly values?: ReadonlyArray<unknown> }

/** Changes one part of a schema. `key` is set for a field, and is `*` for those that a struct does not name. */
export type PartChange<Ast> = (part: Ast, key?: string) => Ast

/** The JSON form of a value that Halyard converts itself. */
export type Form<Ast> = "string" | "any" | { readonly nullOr: Ast } | { readonly listOf: Ast } | { readonly same: Ast }
