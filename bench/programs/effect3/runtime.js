/** What calls.js needs of Effect 3. */
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Runtime from "effect/Runtime"

export { getOrThrow } from "effect/Either"

/** A `runPromise` whose services are built once. */
export const runnerOf = async (layer) => Runtime.runPromise(await ManagedRuntime.make(layer).runtime())
