/** Effect 3's `Context` under Effect 4's names. */
import * as Context from "effect/Context"

export * from "effect/Context"
export { unsafeGet as getUnsafe } from "effect/Context"

export const Service =
  <Self, Shape>() =>
  <const Id extends string>(id: Id): Context.TagClass<Self, Id, Shape> =>
    Context.Tag(id)<Self, Shape>()

export type Reference<Shape> = Context.Reference<never, Shape>

export const Reference = <Shape>(key: string, options: { readonly defaultValue: () => Shape }): Reference<Shape> =>
  Context.Reference<never>()(key, options)

export type Key<Identifier, Shape> = Context.Tag<Identifier, Shape>

/** The tag of another module's service, without the import of that module. */
export const byKey = <Shape>(key: string): Key<Shape, Shape> => Context.GenericTag<Shape>(key)

/** `pick` takes a reference by its key, as any tag, though its type does not say so. */
export const pickReferences = (context: Context.Context<never>, ...references: Array<object>): Context.Context<never> =>
  Context.pick(...(references as Array<never>))(context)
