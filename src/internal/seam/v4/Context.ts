import * as Context from "effect/Context"

export * from "effect/Context"

/** The tag of another module's service, without the import of that module. */
export const byKey = <Shape>(key: string): Context.Key<Shape, Shape> => Context.Service<Shape>(key)
