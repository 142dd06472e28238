import { Arg, Command } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"
import { records, Service } from "./records.js"

Command.make("results", { count: Arg.integer("count") }).pipe(
  Command.withResultStream(Service, ({ count }) => records(count)),
  withFormat(),
  Node.runMain
)
