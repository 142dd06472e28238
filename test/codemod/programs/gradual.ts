// A Halyard program that asks with a prompt of @effect/cli.
import * as Prompt from "@effect/cli/Prompt"
import * as Effect from "effect/Effect"
import { Command, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"

const ask = Effect.flatMap(Prompt.integer({ message: "Count" }), (count) => Stdio.printLine(`got ${count + 1}`))

Node.runMain(Command.make("gradual").pipe(Command.withHandler(() => ask)))
