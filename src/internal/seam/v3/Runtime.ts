/** Effect's default services, and what an error tells the runtime. */
import type { ConfigProvider } from "effect/ConfigProvider"
import type { Console } from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { Scope } from "effect/Scope"

export interface Defaults {
  readonly console?: Console
  readonly configProvider?: ConfigProvider
}

/** The `Console` in force, unless it is Effect's default, which is the one that a new runtime starts with. */
export const givenConsole: Effect.Effect<Console | undefined> = Effect.consoleWith((console) =>
  Effect.succeed(console === Effect.runSync(Effect.console) ? undefined : console)
)

/** For a layer, which must add the context that this gives to its own. */
export const defaultsScoped = ({
  console,
  configProvider
}: Defaults): Effect.Effect<Context.Context<never>, never, Scope> =>
  (configProvider === undefined ? Effect.void : Effect.withConfigProviderScoped(configProvider)).pipe(
    Effect.zipRight(console === undefined ? Effect.void : Effect.withConsoleScoped(console)),
    Effect.as(Context.empty())
  )

export const withDefaults = <A, E, R>(
  self: Effect.Effect<A, E, R>,
  defaults: Required<Defaults>
): Effect.Effect<A, E, R> =>
  self.pipe(Effect.withConsole(defaults.console), Effect.withConfigProvider(defaults.configProvider))

/** An error that has an exit code of its own. */
export type Coded = { readonly exitCode: number }

export const exitCodeOf = (error: object): unknown => Reflect.get(error, "exitCode")

/** Effect 3 gives an error no way to say that it should not be logged. */
export const isReported = (_error: unknown): boolean => true

/** Effect 3's `runMain` reads no exit code from an error, so there is nothing to set. */
export const tellRuntime = (
  _prototype: { readonly exitCode: number },
  _options: { readonly isReported: boolean }
): void => {}
