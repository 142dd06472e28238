import * as Effect from "effect/Effect"
import { Arg, Command, Flag, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import { announce } from "#major/announce.js"

const command = Command.make("announce", { manifest: Arg.string("manifest"), region: Flag.string("region") }).pipe(
  Command.withHandler((input) => Effect.flatMap(announce(input), Stdio.printLine))
)

Node.runMain(Command.make("app").pipe(Command.withSubcommands([command])))
