import type * as Effect from "effect/Effect"

/** Changes no type beside Effect 4. Beside Effect 3 it makes the compiler say what to import. */
export type Installed = "catchAll" extends keyof typeof Effect
  ? { readonly "Effect 3 is installed: import from effect-halyard, without /v4": never }
  : unknown

export const major: number = 4
