import { CliError } from "effect-halyard"
import * as Cause from "#seam/Cause"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { main, note } from "./main.js"
import { interruptedWithCode, tracing } from "./platform.js"

class Db extends Context.Service()("Db") {}

const inWords = ({ _tag, cause }) =>
  _tag === "Success"
    ? _tag
    : [Cause.errorsOf(cause).map((error) => error._tag ?? error), Cause.defectsOf(cause), Cause.hasInterrupts(cause)]

const told = (name) => Effect.acquireRelease(note("open", name), (_, exit) => note("close", name, inWords(exit)))
const transaction = Layer.effect(Db, told("transaction"))
const traced = Layer.provideMerge(
  Layer.span("root"),
  tracing((name, exit) => Effect.runSync(note("span", name, inWords(exit))))
)
const layer = Layer.merge(transaction, traced)
const signalled = (signal) =>
  Effect.andThen(
    Effect.sync(() => process.kill(process.pid, signal)),
    Effect.never
  )

main({
  success: { layer, effect: told("handler") },
  "an error": { layer, effect: Effect.andThen(told("handler"), Effect.fail("no")) },
  "a defect": { layer, effect: Effect.die("bug") },
  "a signal": { layer, effect: signalled("SIGTERM") },
  "an interruption": { layer, effect: Effect.interrupt },
  "the status 0": { layer: transaction, effect: CliError.exit(0) },
  "a layer that fails": {
    layer: Layer.provide(Layer.effect(Db, Effect.fail("no db")), transaction),
    effect: note("ran")
  },
  "a finalizer that dies": {
    layer: Layer.provide(
      Layer.effect(
        Db,
        Effect.addFinalizer(() => Effect.die("stuck"))
      ),
      transaction
    ),
    effect: note("ran")
  },
  "a forked fiber ends before the layer": {
    layer,
    effect: Effect.andThen(Effect.forkScoped(Effect.onInterrupt(Effect.never, () => note("fiber"))), Effect.sleep(1))
  },
  "the process's own exit code": Effect.andThen(
    note("set"),
    Effect.sync(() => (process.exitCode = 3))
  ),
  ...(interruptedWithCode && { "an interruption with a code": { layer, effect: interruptedWithCode(7) } })
})
