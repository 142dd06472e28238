/** Effect 3's `Either` as Effect 4's `Result`. */
import type { Left, Right } from "effect/Either"

export type { Either as Result } from "effect/Either"
export {
  flatMap,
  flip,
  getOrThrow,
  getOrUndefined,
  isEither as isResult,
  isLeft as isFailure,
  isRight as isSuccess,
  left as fail,
  map,
  mapLeft as mapError,
  right as succeed
} from "effect/Either"

export const successOf = <A, E>(result: Right<E, A>): A => result.right
export const failureOf = <A, E>(result: Left<E, A>): E => result.left
