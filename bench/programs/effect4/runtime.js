/** What calls.js needs of Effect 4. */
import * as Effect from "effect/Effect"
import * as ManagedRuntime from "effect/ManagedRuntime"

export { getOrThrow } from "effect/Result"

/** A `runPromise` whose services are built once. */
export const runnerOf = async (layer) => Effect.runPromiseWith(await ManagedRuntime.make(layer).context())
