import { Arg, Command, Stdio } from "effect-halyard"
import { withMcp } from "effect-halyard/Mcp"
import * as Node from "effect-halyard/Node"

const greet = Command.make("greet", { name: Arg.string("name") }, ({ name }) => Stdio.print(`hello ${name}`))

Command.make("app").pipe(Command.withSubcommands([greet]), withMcp(), Node.runMain)
