import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Runtime from "effect/Runtime"
import * as Schema from "effect/Schema"
import { Command } from "effect-halyard"

export class Db extends Context.Service<Db, { readonly url: string }>()("Db") {}

export const xOrY = Schema.Literals(["x", "y"])

class Coded extends Data.TaggedError("Coded") {
  override readonly [Runtime.errorExitCode] = 3
}
class Plain extends Data.TaggedError("Plain") {}
Command.make("a").pipe(
  Command.withHandler(() => new Coded()),
  Command.withExitCodes({})
)
const plain = Command.make("a").pipe(Command.withHandler(() => new Plain()))
// @ts-expect-error only an error with a code of its own may be left out
plain.pipe(Command.withExitCodes({}))

export { Path } from "effect/Path"
