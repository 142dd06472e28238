/** An `HttpApi`, in terms that both majors can give. */

export interface ApiNotes {
  readonly summary: string | undefined
  readonly description: string | undefined
  readonly isDeprecated: boolean
}

/** `label` is the author's name for it. `key` is a header, a query parameter or a cookie. */
export type Scheme = { readonly label: string } & (
  | { readonly _tag: "Token"; readonly word: string }
  | { readonly _tag: "Basic" }
  | { readonly _tag: "Key"; readonly in: "header" | "query" | "cookie"; readonly key: string }
)

/** One of these schemes is enough. */
export interface Guard {
  readonly schemes: ReadonlyArray<Scheme>
  readonly isOptional: boolean
}

/** `records` and `byteStream` are streams. */
export type Content = "none" | "data" | "text" | "bytes" | "multipart" | "records" | "byteStream"

export interface Body<Ast> {
  readonly content: Content
  /** For `records`, of one record in a reply, and of a list of them in a request. */
  readonly ast: Ast
}

export interface Reply<Ast> extends Body<Ast> {
  readonly status: number
  readonly contentType: string
}

export interface Schemas<Ast> {
  readonly params: Ast | undefined
  readonly query: Ast | undefined
  readonly headers: Ast | undefined
  /** The forms that it takes, of which the first is used. */
  readonly payloads: ReadonlyArray<Body<Ast>>
  readonly replies: ReadonlyArray<Reply<Ast>>
  readonly errorStatuses: ReadonlyArray<number>
  /** Why no command can call it. */
  readonly obstacle?: string | undefined
}

export interface Endpoint<Ast> {
  readonly group: string
  readonly name: string
  readonly method: string
  readonly path: string
  readonly notes: ApiNotes
  readonly guards: ReadonlyArray<Guard>
  readonly schemas: () => Schemas<Ast>
}

export interface Group<Ast> {
  readonly name: string
  readonly isTopLevel: boolean
  readonly notes: ApiNotes
  readonly endpoints: ReadonlyArray<Endpoint<Ast>>
}

/** The decoded parts of a request, and its path with each parameter escaped. */
export interface Call {
  readonly params: unknown
  readonly query: unknown
  readonly headers: unknown
  readonly payload: unknown
  readonly path: string
}
