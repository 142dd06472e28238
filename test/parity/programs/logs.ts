import * as Console from "effect/Console"
import * as Deferred from "effect/Deferred"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Effect from "#seam/Effect"
import { Headers, loggers } from "../../major.js"
import { main } from "./main.js"
import { loggingBy, rawConsole } from "./platform.js"

const headers = Headers.fromInput({ authorization: "Bearer sk_1", accept: "*/*" })

const logs = Effect.all([
  Effect.logDebug("unseen"),
  Effect.logInfo("sent", headers).pipe(Effect.annotateLogs({ id: 7 })),
  Effect.logWarning("two\nlines", { a: [1, 2] })
])

/** The logger runs within the call that another fiber makes to wake its own. */
const woken = Effect.gen(function* () {
  const gate = yield* Deferred.make()
  const waiter = yield* Effect.forkChild(Effect.andThen(Deferred.await(gate), Effect.log("woken")))
  yield* Effect.sleep(1)
  yield* Deferred.succeed(gate, undefined)
  yield* Fiber.join(waiter)
})

const data = Effect.all([Console.log("by an effect"), Effect.map(rawConsole, (console) => console.log("by a method"))])

/** A logger that wakes a fiber, which then prints data. */
const waking = Effect.gen(function* () {
  const gate = yield* Deferred.make()
  const waiter = yield* Effect.forkChild(Effect.andThen(Deferred.await(gate), data))
  yield* Effect.sleep(1)
  const wake = () => (Reflect.get(Deferred, "doneUnsafe") ?? Reflect.get(Deferred, "unsafeDone"))(gate, Exit.void)
  yield* Effect.provide(Effect.log("wake up"), loggingBy(wake))
  yield* Fiber.join(waiter)
})

const plain = Effect.logWarning("careful").pipe(Effect.annotateLogs({ id: 7 }))

main({
  "the JSON logger": { layer: loggers.json, effect: logs },
  "the logfmt logger": { layer: loggers.logFmt, effect: logs },
  "the pretty logger": { layer: loggers.pretty, effect: logs },
  "a handler's own logger": Effect.provide(logs, loggers.json),
  "a logger in a fiber that is woken": { layer: loggers.json, effect: woken },
  "data beside a silent logger": { layer: loggingBy(() => {}), effect: Effect.andThen(Effect.log("unseen"), data) },
  "data from a fiber that a logger wakes": waking,
  "the default logger": plain,
  "the default logger at a terminal": plain
})
