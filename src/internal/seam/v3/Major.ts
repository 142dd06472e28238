import type * as Effect from "effect/Effect"

/** Changes no type beside Effect 3. Beside Effect 4 it makes the compiler say what to import. */
export type Installed = "catchAll" extends keyof typeof Effect
  ? unknown
  : { readonly "Effect 4 is installed: import from effect-halyard/v4": never }

export const major: number = 3
