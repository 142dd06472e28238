import * as Stream from "effect/Stream"
import { Arg, Command, Output } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"

const recordOf = (id) => ({ id, name: `service-${id}`, healthy: id % 7 > 0 })

Command.make("printAll", { count: Arg.integer("count") }, ({ count }) =>
  Output.printAll(Stream.map(Stream.range(1, count), recordOf))
).pipe(withFormat(), Node.runMain)
