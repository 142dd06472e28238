/** Times itself: start-up is the same for any number of rows, and would make a curve look straighter than it is. */
import { readFileSync, writeSync } from "node:fs"
import * as Effect from "effect/Effect"
import { Arg, Command, Output } from "effect-halyard"
import * as Node from "effect-halyard/Node"

Command.make("rows", { file: Arg.string("file") }).pipe(
  Command.withHandler(({ file }) =>
    Effect.gen(function* () {
      const rows = JSON.parse(readFileSync(file, "utf8"))
      // This prints nothing, and loads the modules that print.
      yield* Output.print([])
      const started = performance.now()
      process.on("exit", () => writeSync(3, String(performance.now() - started)))
      yield* Output.print(rows)
    })
  ),
  Node.runMain
)
