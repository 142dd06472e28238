import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { Arg, Command, Flag, Progress, Source, Stdio } from "effect-halyard"
import { root } from "./root.js"

export class Unreachable extends Data.TaggedError("Unreachable")<{ message: string }> {}

/** The steps do no real work. Each spinner or bar is drawn below the one that it runs in. */
const rollOut = (service: string, replicas: number) =>
  Effect.gen(function* () {
    yield* Progress.status(`${service}:latest`).pipe(Progress.spinner("Pulling the image"))
    const numbers = Array.from({ length: replicas }, (_, index) => index + 1)
    yield* Progress.forEach(numbers, (number) => Progress.status(`${service}-${number}`), { message: "Starting" })
  }).pipe(Progress.spinner(`Deploying ${service}`))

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
      if (replicas > 1) yield* rollOut(service, replicas)
      yield* Stdio.printLine(`${service} x${replicas} in ${region}`)
    })
  )
)
