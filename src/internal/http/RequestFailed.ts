import * as Data from "effect/Data"
import { tellRuntime } from "#seam/Runtime"
import * as ExitCode from "../../ExitCode.js"
import { brand } from "../seam/copies.js"

export const exitCodes = {
  denied: ExitCode.noPermission,
  unavailable: ExitCode.unavailable,
  badReply: ExitCode.protocol,
  refused: ExitCode.failure,
  unsupported: ExitCode.failure
}

/**
 * A call that failed in a way that the API does not declare. It exits with 77 when `denied` by a 401 or a 403, with 69 when
 * the server is `unavailable`, with 76 for a `badReply`, and else with 1.
 *
 * @example
 * ```ts
 * new HttpApiCommand.RequestFailed({ reason: "unavailable", message: "no reply" }).exitCode // => 69
 * ```
 * @see docs/http-api.md
 * @category errors
 */
export class RequestFailed extends Data.TaggedError("RequestFailed")<{
  readonly reason: "denied" | "unavailable" | "badReply" | "refused" | "unsupported"
  readonly message: string
  readonly hint?: string | undefined
  /** That of the reply, if one came. */
  readonly status?: number | undefined
}> {
  readonly exitCode: number = exitCodes[this.reason]
}
brand(RequestFailed, "RequestFailed")
tellRuntime(RequestFailed.prototype, { isReported: true })
