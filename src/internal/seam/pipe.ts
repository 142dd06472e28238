import { pipeArguments } from "effect/Pipeable"

/** The `pipe` method, for the objects that the seam makes by hand. */
export function pipe(this: unknown): unknown {
  // biome-ignore lint/complexity/noArguments: pipeArguments takes the arguments object
  return pipeArguments(this, arguments)
}
