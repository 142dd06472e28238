/** A whole command-line client from an `HttpApi`. On Effect 3 it needs `@effect/platform`. */
import type { Api, ErrorsOf, ServicesOf } from "#seam/HttpApi"
import type { Installed } from "#seam/Major"
import type { Exit } from "./CliError.js"
import { type Any, type Command, commandOf, commandSpec, commandWith } from "./internal/describe/command.js"
import { broken } from "./internal/describe/param.js"
import type { RequestFailed } from "./internal/http/RequestFailed.js"
import type { Settings } from "./internal/http/settings.js"
import { apiCommand, withChanged } from "./internal/http/tree.js"
import type { Early, Needs } from "./internal/run/requirements.js"
import { type Options, resultOf } from "./internal/run/result.js"

export { RequestFailed } from "./internal/http/RequestFailed.js"
export type { Settings } from "./internal/http/settings.js"

/**
 * A command for each endpoint, under one for each group. It calls with the `HttpClient` that you provide, or else with
 * fetch. Without `baseUrl`, the user must give `--base-url`.
 *
 * @example
 * ```ts v3
 * import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "@effect/platform"
 * const api = HttpApi.make("shelf").add(HttpApiGroup.make("books").add(HttpApiEndpoint.get("list", "/books")))
 * const shelf = HttpApiCommand.make("shelf", api, { baseUrl: "https://shelf.example" })
 * // $ shelf books list --dry-run
 * // GET https://shelf.example/books
 * ```
 * @example
 * ```ts v4
 * import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
 * const api = HttpApi.make("shelf").add(HttpApiGroup.make("books").add(HttpApiEndpoint.get("list", "/books")))
 * const shelf = HttpApiCommand.make("shelf", api, { baseUrl: "https://shelf.example" })
 * // $ shelf books list --dry-run
 * // GET https://shelf.example/books
 * ```
 * @see docs/http-api.md
 * @category constructors
 */
export const make = <const Name extends string, A extends Api>(
  name: Name & Installed,
  api: A,
  options?: { readonly baseUrl?: string | URL }
): Command<Name, Settings, ErrorsOf<A> | RequestFailed | Exit, Early<ServicesOf<A>>> =>
  commandOf(apiCommand(name, api, options?.baseUrl))

/**
 * Changes the command of one endpoint or group, named as the user would type it.
 *
 * @example
 * ```ts v3
 * import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "@effect/platform"
 * const api = HttpApi.make("shelf").add(HttpApiGroup.make("books").add(HttpApiEndpoint.get("listAll", "/books")))
 * const shelf = HttpApiCommand.make("shelf", api, { baseUrl: "https://shelf.example" }).pipe(
 *   HttpApiCommand.withCommand("books list-all", Command.withName("ls"))
 * )
 * // $ shelf books ls --dry-run
 * // GET https://shelf.example/books
 * ```
 * @example
 * ```ts v4
 * import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
 * const api = HttpApi.make("shelf").add(HttpApiGroup.make("books").add(HttpApiEndpoint.get("listAll", "/books")))
 * const shelf = HttpApiCommand.make("shelf", api, { baseUrl: "https://shelf.example" }).pipe(
 *   HttpApiCommand.withCommand("books list-all", Command.withName("ls"))
 * )
 * // $ shelf books ls --dry-run
 * // GET https://shelf.example/books
 * ```
 * @see docs/http-api.md
 * @category combinators
 */
export const withCommand =
  <E2 = never, R2 = never>(path: string, change: (command: Command<string, unknown>) => Any<E2, R2>) =>
  <Name extends string, Input, E, R>(
    self: Command<Name, Input, E, R>
  ): Command<Name, Input, E | E2, R | Needs<R2, Name, Input>> =>
    commandOf(withChanged(commandSpec(self), path.split(" "), (spec) => commandSpec(change(commandOf(spec)))))

/**
 * Sets the `columns`, the `text` and the secrets to `reveal` of an endpoint's result, as `Command.withResult` takes them.
 *
 * @example
 * ```ts v3
 * import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "@effect/platform"
 * const Books = Schema.Array(Schema.Struct({ isbn: Schema.String, title: Schema.String }))
 * const books = HttpApiGroup.make("books").add(HttpApiEndpoint.get("list", "/books").addSuccess(Books))
 * const shelf = HttpApiCommand.make("shelf", HttpApi.make("shelf").add(books)).pipe(
 *   HttpApiCommand.withCommand("books list", HttpApiCommand.withResultOptions({ columns: ["title"] }))
 * )
 * ```
 * @example
 * ```ts v4
 * import { HttpApi, HttpApiEndpoint, HttpApiGroup } from "effect/http-api"
 * const Books = Schema.Array(Schema.Struct({ isbn: Schema.String, title: Schema.String }))
 * const books = HttpApiGroup.make("books").add(HttpApiEndpoint.get("list", "/books", { success: Books }))
 * const shelf = HttpApiCommand.make("shelf", HttpApi.make("shelf").add(books)).pipe(
 *   HttpApiCommand.withCommand("books list", HttpApiCommand.withResultOptions({ columns: ["title"] }))
 * )
 * ```
 * @see docs/http-api.md
 * @category combinators
 */
export const withResultOptions =
  (options: Options) =>
  <Name extends string, Input, E, R>(self: Command<Name, Input, E, R>): Command<Name, Input, E, R> => {
    const spec = commandSpec(self)
    const { schema, isStream } = spec.result ?? broken(`"${spec.name}" has no result that is data`)
    return commandOf(commandWith(spec, { result: resultOf(schema, isStream, options) }))
  }
