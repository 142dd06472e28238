/** What the platform's `Terminal` is made of, in terms that both majors can wrap as their own. */
import type { Effect } from "effect/Effect"
import type { Option } from "effect/Option"
import type { Scope } from "effect/Scope"

export interface Size {
  readonly columns: number
  readonly rows: number
}

export interface UserInput {
  readonly input: Option<string>
  readonly key: { readonly name: string; readonly ctrl: boolean; readonly meta: boolean; readonly shift: boolean }
}

export interface TerminalParts {
  /** Undefined where stdout is no terminal. */
  readonly size: Effect<Size | undefined>
  readonly onResize: (listener: (size: Size) => void) => Effect<void, never, Scope>
  /** Gives each key to `offer`, and ends at Ctrl-C, Ctrl-D or the end of the input. */
  readonly readKeys: (offer: (key: UserInput) => void, options: { readonly endsAtEscape: boolean }) => Effect<void>
  readonly readLine: Effect<string | undefined>
  readonly read: Effect<Uint8Array | undefined>
  readonly write: (stream: "stdout" | "stderr", data: string | Uint8Array) => Effect<void>
  readonly isTerminal: (stream: "stdin" | "stdout" | "stderr") => Effect<boolean>
}
