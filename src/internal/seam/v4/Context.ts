import * as Context from "effect/Context"

export * from "effect/Context"

/** The tag of another module's service, without the import of that module. */
export const byKey = <Shape>(key: string): Context.Key<Shape, Shape> => Context.Service<Shape>(key)

export const pickReferences = (
  context: Context.Context<never>,
  ...references: Array<Context.Key<never, unknown>>
): Context.Context<never> => Context.pick(...references)(context)
