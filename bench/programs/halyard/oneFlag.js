import { Command, Flag, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"

Node.runMain(Command.make("greet", { name: Flag.string("name") }, ({ name }) => Stdio.printLine(`hello ${name}`)))
