/** A service whose code is imported when a member is first used. */
import * as Effect from "effect/Effect"

/** How each member waits: as an effect, as a function to one, or as a function to what `wrap` makes of an effect. */
type Member = "effect" | "function" | ((made: Effect.Effect<never>) => unknown)

export const deferredService = <Service>(
  load: Effect.Effect<Service>,
  members: { readonly [Name in keyof Service]?: Member },
  brand: object = {}
): Service => {
  const deferred = ([name, member]: [string, unknown]): [string, unknown] => {
    const get = Effect.map(load, (service) => service[name as keyof Service] as never)
    if (member === "effect") return [name, Effect.flatten(get)]
    const wrap = typeof member === "function" ? member : Effect.flatten
    return [
      name,
      (...args: Array<unknown>) => wrap(Effect.map(get, (method) => Reflect.apply(method, undefined, args)))
    ]
  }
  // Each member passes its arguments on to the member of the same name.
  return { ...brand, ...Object.fromEntries(Object.entries(members).map(deferred)) } as Service
}
