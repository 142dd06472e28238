/** Imports that wait until they are needed, so that a plain run starts without them. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"

/** How a run waits for an import. A test's world keeps its clock from running ahead meanwhile. */
export const Importer = Context.Reference("effect-halyard/Importer", {
  defaultValue: (): (<A>(load: () => Promise<A>) => Effect.Effect<A>) => Effect.promise
})

/** Waits for an import of the author's code, such as a lazy command. */
export const imported = <A>(load: () => Promise<A>): Effect.Effect<A> => Effect.flatMap(Importer, (wait) => wait(load))

const modules = new Map<string, unknown>()

/** One of Halyard's own modules, by its path below internal/. Once it is there, it comes without a wait. */
export const onDemand = <Module>(name: string, load: () => Promise<Module>): Effect.Effect<Module> =>
  Effect.suspend(() =>
    modules.has(name)
      ? Effect.succeed(modules.get(name) as Module) // the rooms test holds each name to its import
      : Effect.map(Effect.promise(load), (module) => {
          modules.set(name, module)
          return module
        })
  )

export const preload = (loaded: Readonly<Record<string, unknown>>): void => {
  for (const [name, module] of Object.entries(loaded)) modules.set(name, module)
}
