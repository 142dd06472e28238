/** Effect's default services, and what an error tells the runtime. */
import type { ConfigProvider } from "effect/ConfigProvider"
import type { Console } from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { LogToStderr } from "effect/References"
import type { errorExitCode, errorReported } from "effect/Runtime"
import type { Scope } from "effect/Scope"
import { byKey } from "./Context.js"

export interface Defaults {
  readonly console?: Console
  readonly configProvider?: ConfigProvider
}

const contextOf = ({ console, configProvider }: Defaults): Context.Context<never> => {
  const context =
    configProvider === undefined
      ? Context.empty()
      : Context.make(byKey<ConfigProvider>("effect/ConfigProvider"), configProvider)
  return console === undefined
    ? context
    : context.pipe(Context.add(byKey<Console>("effect/Console"), console), Context.add(LogToStderr, true))
}

/** The `Console` in force, unless it is Effect's default, which no context holds. */
export const givenConsole: Effect.Effect<Console | undefined> = Effect.map(Effect.context<never>(), (context) =>
  Context.getOrUndefined(context, byKey<Console>("effect/Console"))
)

/** For a layer, which must add the context that this gives to its own. */
export const defaultsScoped = (defaults: Defaults): Effect.Effect<Context.Context<never>, never, Scope> =>
  Effect.succeed(contextOf(defaults))

export const withDefaults = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  defaults: Required<Defaults>
): Effect.Effect<A, E, R> => Effect.provideContext(self, contextOf(defaults))

const codeKey: errorExitCode = "~effect/Runtime/errorExitCode"
const reportedKey: errorReported = "~effect/Runtime/errorReported"

/** An error that has an exit code of its own. */
export type Coded = { readonly exitCode: number } | { readonly "~effect/Runtime/errorExitCode": number }

export const exitCodeOf = (error: object): unknown => Reflect.get(error, codeKey) ?? Reflect.get(error, "exitCode")

export const isReported = (error: unknown): boolean => Reflect.get(Object(error), reportedKey) !== false

/** Has Effect's own `runMain` end with the `exitCode` of an error of this class, and log it or not. */
export const tellRuntime = (
  prototype: { readonly exitCode: number },
  options: { readonly isReported: boolean }
): void => {
  Object.defineProperties(prototype, {
    [reportedKey]: { value: options.isReported, writable: true },
    [codeKey]: {
      get(this: typeof prototype): number {
        return this.exitCode
      },
      set(this: object, value: number): void {
        Object.defineProperty(this, codeKey, { value })
      }
    }
  })
}
