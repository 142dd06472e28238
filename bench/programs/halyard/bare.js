/** The least that runs an Effect. It lies beside Halyard's programs so that it is copied for Effect 4 as they are. */
import * as Effect from "effect/Effect"

Effect.runFork(Effect.sync(() => console.log("hello you")))
