import { Command } from "effect-halyard"
import * as Node from "effect-halyard/Node"

const commands = Array.from({ length: Number(process.env.COMMANDS) }, (_, n) =>
  Command.lazy(`command${n}`, "A command", async () => (await import("./treeCommand.js")).makeCommand(`command${n}`))
)

Node.runMain(Command.make("app").pipe(Command.withSubcommands(commands)))
