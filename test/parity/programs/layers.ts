import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { main, note } from "./main.js"

class Db extends Context.Service()("Db") {}

const transaction = Layer.effect(
  Db,
  Effect.acquireRelease(note("begin"), (_, exit) => note(exit._tag === "Success" ? "commit" : "roll back"))
)

main({ "a layer is told of success": { layer: transaction, effect: note("work") } })
