/** The least that any Effect 3 program loads. */
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

const Line = Context.GenericTag("Line")

Effect.map(Line, (line) => console.log(line)).pipe(
  Effect.provide(Layer.succeed(Line, "api x3 in us within 30s")),
  NodeRuntime.runMain
)
