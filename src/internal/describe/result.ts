/** What `Command.withResult` and `withResultStream` put on a command. The code that reads it is imported on first use. */
import type { Effect } from "effect/Effect"
import * as Context from "#seam/Context"
import type { Top } from "#seam/Schema"
import type { ResultCode } from "./brought.js"
import type { Column } from "./columns.js"

export interface ResultSpec {
  readonly schema: () => Pick<Top, "ast">
  readonly isStream: boolean
  readonly columns: ReadonlyArray<Column> | undefined
  readonly text: ((value: unknown) => string) | undefined
  readonly reveal: ReadonlyArray<string>
  /** @internal */
  readonly code: ResultCode
}

/** Takes the encoded values of one result, which is then not printed. */
export interface ResultSink {
  readonly result: ResultSpec
  readonly take: (encoded: ReadonlyArray<unknown>, fields: ReadonlyArray<string> | undefined) => Effect<void>
}

export const CurrentSink = Context.Reference("effect-halyard/ResultSink", {
  defaultValue: (): ResultSink | undefined => undefined
})

/** What a result's `--fields` has picked. It does not reach what the handler prints itself. */
export const ResultFields = Context.Reference("effect-halyard/ResultFields", {
  defaultValue: (): ReadonlyArray<string> | undefined => undefined
})
