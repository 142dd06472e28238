import * as Context from "effect/Context"
import * as Schema from "effect/Schema"

export class Db extends Context.Tag("Db")<Db, { readonly url: string }>() {}

export const xOrY = Schema.Literal("x", "y")

export { Path } from "@effect/platform/Path"
