/**
 * A bare Effect 4 program, the like of ../floor.js. It imports `Effect`, `Layer`, `Context` and `NodeRuntime` by
 * module. The last adds only `effect/Runtime` and a signal handler, and none of the platform's services.
 */
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

const Line = Context.Service("Line")

Line.useSync((line) => console.log(line)).pipe(
  Effect.provide(Layer.succeed(Line, "api x3 in us within 30s")),
  NodeRuntime.runMain
)
