import * as Schema from "effect/Schema"
import { Command, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import * as SchemaCommand from "effect-halyard/SchemaCommand"

SchemaCommand.make("order", Schema.Struct({ title: Schema.String, copyCount: Schema.Int }), { args: ["title"] }).pipe(
  Command.withHandler(({ title, copyCount }) => Stdio.printLine(`${copyCount} x ${title}`)),
  Node.runMain
)
