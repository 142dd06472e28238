/** Prints what an endpoint has answered. */
import * as Effect from "#seam/Effect"
import type { Response } from "#seam/HttpCall"
import type { Ast } from "#seam/SchemaTree"
import * as Stream from "#seam/Stream"
import { usage } from "../../CliError.js"
import type { Task } from "../describe/command.js"
import type { ResultSpec } from "../describe/result.js"
import type { Writer } from "../io/services.js"
import { printResult } from "../schema/result.js"
import type { Content, Reply } from "../seam/apiView.js"
import { escapeControls } from "../text/escape.js"

const mediaTypeOf = (contentType = ""): string => contentType.replace(/;.*/s, "").trim().toLowerCase()

/** A stream's status is given as 0, and stands for any success. */
export const contentOf = (replies: ReadonlyArray<Reply<Ast>>, { status, headers }: Response): Content | undefined => {
  const fitting = replies.filter((reply) => reply.status === status || (reply.status === 0 && status < 300))
  const type = mediaTypeOf(headers["content-type"])
  return (fitting.find(({ contentType }) => mediaTypeOf(contentType) === type) ?? fitting.at(-1))?.content
}

export const isStream = (content: Content | undefined): boolean => content === "records" || content === "byteStream"

export const refuseBytes = ({ isTerminal }: Writer, contents: ReadonlyArray<Content | undefined>): Task =>
  isTerminal && contents.length > 0 && contents.every((content) => content === "bytes" || content === "byteStream")
    ? Effect.fail(usage("the reply is bytes, which would garble a terminal", "send stdout to a file or a pipe"))
    : Effect.void

/** A terminal gets no control of the server's, and its prompt on a line of its own. */
const forTerminal = (body: Uint8Array): string =>
  new TextDecoder()
    .decode(body)
    .replace(/\r\n/g, "\n")
    .replace(/[^\t\n]+/g, escapeControls)
    .replace(/[^\n]$/, "$&\n")

interface Answer {
  readonly content: Content | undefined
  /** As the client has decoded it. */
  readonly value: unknown
  readonly body: Uint8Array | undefined
}

export const printReply = (
  stdout: Writer,
  result: ResultSpec | undefined,
  { content, value, body = new Uint8Array() }: Answer
): Task => {
  if (content === "text") return stdout.write(stdout.isTerminal ? forTerminal(body) : body)
  if (content === "bytes") return Effect.andThen(refuseBytes(stdout, [content]), stdout.write(body))
  if (content === "byteStream")
    return Effect.andThen(
      refuseBytes(stdout, [content]),
      Stream.runForEach(value as Stream.Stream<Uint8Array, unknown>, stdout.write)
    ) // as the schema says
  if (content === "none" || result === undefined || value === undefined) return Effect.void
  return printResult(result, result.isStream && content === "data" ? Stream.make(value) : value)
}
