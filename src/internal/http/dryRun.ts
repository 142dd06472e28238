/** Prints a request in place of sending it. */
import * as Effect from "#seam/Effect"
import { type Request, shownHeaders, urlOf } from "#seam/HttpCall"
import type { Task } from "../describe/command.js"
import { print } from "../output/print.js"
import { escapeLines } from "../text/escape.js"
import { masked } from "../text/secrets.js"

const sizeOf = (bytes: number): string => `<${bytes} bytes>`

const bodyTextOf = ({ body }: Request): string | undefined => {
  if (body._tag === "FormData") {
    const lines: Array<string> = []
    body.formData.forEach((value, name) => {
      lines.push(`${name}=${typeof value === "string" ? value : `${value.name} ${sizeOf(value.size)}`}`)
    })
    return lines.join("\n")
  }
  if (body._tag !== "Uint8Array") return body._tag === "Empty" ? undefined : "<a stream>"
  return /json|^text|urlencoded/.test(body.contentType) ? new TextDecoder().decode(body.body) : sizeOf(body.body.length)
}

/** JSON stays data, unless a mask has taken the place of a number. */
const dataOf = (text: string | undefined, contentType: unknown): unknown => {
  try {
    return text !== undefined && /json/.test(String(contentType)) ? JSON.parse(text) : text
  } catch {
    return text
  }
}

export const printRequest = (request: Request, secrets: ReadonlySet<string> | undefined): Task =>
  Effect.flatMap(shownHeaders(request), (shown) => {
    const hide = (text: unknown): string => masked(String(text), secrets)
    const { method } = request
    const url = hide(urlOf(request) ?? request.url)
    const headers = Object.entries(shown)
      .filter(([name]) => name !== "content-length")
      .map(([name, value]) => [name, hide(value)] as const)
    const text = bodyTextOf(request)
    const body = text === undefined ? undefined : hide(text)
    const lines = [
      `${method} ${url}`,
      ...headers.map((pair) => pair.join(": ")),
      ...(body === undefined ? [] : ["", body])
    ]
    const data = { method, url, headers: Object.fromEntries(headers), body: dataOf(body, shown["content-type"]) }
    return print(data, { text: escapeLines(lines.join("\n")) })
  })
