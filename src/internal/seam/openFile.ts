/** An open file in terms that both majors can wrap as their `File`. */
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Stats } from "./shapes.js"

export interface OpenFile<E> {
  readonly fd: number
  readonly stat: Effect.Effect<readonly [type: "File" | "Directory" | "SymbolicLink", stats: Stats], E>
  readonly sync: Effect.Effect<void, E>
  readonly offsetOf: (offset: bigint, from: "start" | "current") => bigint
  readonly moveTo: (position: bigint) => void
  /** At `position` without moving, else at the cursor. `method` names the call in an error. */
  readonly read: (method: string, buffer: Uint8Array, position?: bigint) => Effect.Effect<number, E>
  readonly write: (method: string, bytes: Uint8Array) => Effect.Effect<number, E>
  readonly truncate: (length: number) => Effect.Effect<void, E>
}

export const readAlloc = <E>(
  file: OpenFile<E>,
  size: number,
  position?: bigint
): Effect.Effect<Option.Option<Uint8Array>, E> =>
  Effect.suspend(() => {
    const buffer = new Uint8Array(size)
    return Effect.map(file.read("readAlloc", buffer, position), (count) =>
      count === 0 ? Option.none() : Option.some(buffer.slice(0, count))
    )
  })
