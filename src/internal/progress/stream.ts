/** Counts the elements of a stream as they pass. */
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import type { Env, Stdio } from "../io/services.js"
import { CurrentTracker } from "./current.js"
import { track } from "./track.js"

export const tracked = <A, E, R>(
  self: Stream.Stream<A, E, R>,
  message: string,
  total: number | undefined,
  size: (element: A) => number
): Stream.Stream<A, E, R | Stdio | Env> =>
  Stream.unwrap(
    Effect.map(track(message, 0, total), (tracker) =>
      // One element at a time, so that a large chunk does not count before its consumer has seen it.
      Stream.map(Stream.rechunk(Stream.provideService(self, CurrentTracker, tracker), 1), (element) => {
        tracker.advance(size(element))
        return element
      })
    )
  )
