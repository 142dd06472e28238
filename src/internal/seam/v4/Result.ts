import type { Failure, Success } from "effect/Result"

export * from "effect/Result"

// The fields have other names in Effect 3.
export const successOf = <A, E>(result: Success<A, E>): A => result.success
export const failureOf = <A, E>(result: Failure<A, E>): E => result.failure
