import { Command } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import { makeCommand } from "./treeCommand.js"

const commands = Array.from({ length: Number(process.env.COMMANDS) }, (_, n) => makeCommand(`command${n}`))

Node.runMain(Command.make("app").pipe(Command.withSubcommands(commands)))
