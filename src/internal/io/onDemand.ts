/** Imports that wait until they are needed, so that a plain run starts without them. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { brand } from "../seam/copies.js"

/** A module that cannot be imported any more, as after a program has upgraded itself. It is no bug, so it has no stack. */
export class MissingModule extends Error {
  constructor(error: unknown) {
    const { url, message } = Object(error)
    const file = url ?? /['"](.+?)['"]/.exec(message)?.[1] ?? message
    super(`a part of this program is missing, or was replaced while it ran: ${file}`)
  }
}
brand(MissingModule, "MissingModule")

/** Does `otherwise` in place of an effect that has met a missing module. */
export const orIfMissing = <A, E, R, B, E2, R2>(
  self: Effect.Effect<A, E, R>,
  otherwise: Effect.Effect<B, E2, R2>
): Effect.Effect<A | B, E | E2, R | R2> =>
  Effect.catchDefect(self, (defect) => (defect instanceof MissingModule ? otherwise : Effect.die(defect)))

/** How a run waits for an import. A test's world keeps its clock from running ahead meanwhile. */
export const Importer = Context.Reference("effect-halyard/Importer", {
  defaultValue: (): (<A>(load: () => Promise<A>) => Effect.Effect<A>) => Effect.promise
})

/** Waits for an import of the author's code, such as a lazy command. */
export const imported = <A>(load: () => Promise<A>): Effect.Effect<A> =>
  Effect.catchDefect(
    Effect.flatMap(Importer, (wait) => wait(load)),
    (error) => Effect.die(/MODULE_NOT_FOUND$/.test(Object(error).code) ? new MissingModule(error) : error)
  )

const modules = new Map<string, unknown>()
const declared = new Map<string, Effect.Effect<unknown>>()

/**
 * One of Halyard's own modules, by its path. Once it is there, it comes without a wait. Call this for a top-level
 * constant, so that `importAll` knows of the module for as long as a bundler keeps that constant.
 */
export const onDemand = <Module>(name: string, load: () => Promise<Module>): Effect.Effect<Module> => {
  const keep = (module: Module): Module => {
    modules.set(name, module)
    return module
  }
  const refuse = (error: unknown): Promise<never> => Promise.reject(new MissingModule(error))
  const module = Effect.suspend(() =>
    modules.has(name)
      ? Effect.succeed(modules.get(name) as Module) // the rooms test holds each name to its import
      : Effect.promise(() => load().then(keep, refuse))
  )
  declared.set(name, module)
  return module
}

/** A map's loop also visits what is added on the way, here by the modules that it imports. */
export const importAll: Effect.Effect<void> = Effect.gen(function* () {
  for (const module of declared.values()) yield* module
})

/** Takes modules that have been imported up front. */
export const supply = (loaded: Readonly<Record<string, unknown>>): void => {
  for (const [name, module] of Object.entries(loaded)) modules.set(name, module)
}
