/** What a form and the layer that asks its questions tell each other. */

import * as Context from "#seam/Context"
import { brand } from "../seam/copies.js"

/** A question that has its answer. */
export interface Answered {
  readonly message: string
  /** The answer as it may be shown. */
  readonly shown: string
  /** The prompt's state, to start from when the user comes back to it. */
  readonly state: unknown
}

export interface FormState {
  readonly message: string
  /** Filled by a layer that can go back. */
  readonly answered: Array<Answered>
  /** The answer that was just taken back. */
  revisited: Answered | undefined
  /** Set by the layer when it first shows the form. */
  view: { readonly close: (finished: boolean) => void } | undefined
}

export const CurrentForm = Context.Reference("effect-halyard/Form", {
  defaultValue: (): FormState | undefined => undefined
})

/** Raised as a defect when the user goes back a step, so that it passes through the author's error handling. */
export class GoBack {}
brand(GoBack, "GoBack")
