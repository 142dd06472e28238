import * as Effect from "effect/Effect"
import { Arg, Command, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"

Command.make("print", { count: Arg.integer("count") }).pipe(
  Command.withHandler(({ count }) =>
    Effect.gen(function* () {
      for (let n = 0; n < count; n++) yield* Stdio.printLine(`this is line number ${n}`)
    })
  ),
  Node.runMain
)
