/** A prompt as plain functions over its state: what a key does, and what is shown. */
import type { Look } from "../output/look.js"
import type { Room } from "./area.js"
import type { Key } from "./keys.js"

/** A new state, or what Enter makes of the old one. */
export type Outcome<State> = {
  readonly state: State
  readonly complaint?: string | undefined
  readonly submit?: boolean
}

export interface Model<State, Current> {
  readonly initial: State
  readonly press: (state: State, key: Key) => Outcome<State>
  /** The lines between the message and the hint. */
  readonly body: (state: State, room: Room, look: Look) => ReadonlyArray<string>
  readonly hints: (look: Look) => ReadonlyArray<string>
  /** What a bound key and Enter get; empty when there is nothing under the cursor. */
  readonly current: (state: State) => readonly [Current] | readonly []
  /** The state with this text typed, or as its filter. */
  readonly withText: (state: State, text: string) => State
  /** Whether nothing is typed, so that Ctrl-D ends the input. */
  readonly isBlank: (state: State) => boolean
  /** The answer as it stays on the screen. */
  readonly summary: (state: State, look: Look) => string
}
