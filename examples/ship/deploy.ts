import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { Arg, Command, Flag, Source, Stdio } from "effect-halyard"
import { root } from "./root.js"

export class Unreachable extends Data.TaggedError("Unreachable")<{ message: string }> {}

export const deploy = Command.make("deploy", {
  service: Arg.string("service").pipe(Arg.withDescription("What to roll out")),
  replicas: Flag.integer("replicas").pipe(Flag.withDefault(1), Flag.withDescription("How many to run"))
}).pipe(
  Command.withDescription("Roll out a service"),
  Command.withAlias("up"),
  Command.withExample("ship deploy api --replicas 3"),
  Command.withHandler(({ service, replicas }) =>
    Effect.gen(function* () {
      const { region, verbose } = yield* Command.input(root)
      if (verbose > 0)
        yield* Stdio.printError(`the region comes from ${Source.describe(yield* Command.origin("region"))}`)
      if (region === "moon") return yield* new Unreachable({ message: "no route to the moon" })
      yield* Stdio.printLine(`${service} x${replicas} in ${region}`)
    })
  )
)
