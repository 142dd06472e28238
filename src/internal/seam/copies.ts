/** Lets two copies of Halyard work as one, as when a plugin's package brings its own. */

/** Copies of one minor version agree on what their values hold. A test keeps it in step with package.json. */
export const release = "0.4"

/** Makes `instanceof` true for what any copy has made under this name. */
export const brand = (type: { readonly prototype: object }, name: string): void => {
  const key = Symbol.for(`effect-halyard/${name}`)
  Object.defineProperty(type.prototype, key, { value: true })
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: typeof type, value: unknown): boolean {
      // A subclass inherits this method, and must not claim all of its parent's instances.
      return this === type ? key in Object(value) : Object.prototype.isPrototypeOf.call(this.prototype, Object(value))
    }
  })
}

/** State that is kept for the whole process. The first copy to ask makes it. */
export const shared = <A>(name: string, make: () => A): A => {
  const key = Symbol.for(`effect-halyard/${release}/${name}`)
  if (!(key in globalThis)) Object.defineProperty(globalThis, key, { value: make() })
  return Reflect.get(globalThis, key)
}
