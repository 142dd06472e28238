/** Collects what one call prints and returns, up to a limit. */
import * as Effect from "#seam/Effect"
import type { ResultSink } from "../describe/result.js"
import type { Host } from "../io/host.js"
import { concat, toBytes } from "../io/read.js"
import type { Writer } from "../io/services.js"
import { type Data, eachToData, isRecord } from "../output/data.js"
import type { Tool } from "./tools.js"
import { writerTo } from "./world.js"

export type Content =
  | { readonly type: "text"; readonly text: string }
  | {
      readonly type: "resource"
      readonly resource: { readonly uri: string; readonly mimeType: string; readonly blob: string }
    }

export interface Answer {
  readonly content: Array<Content>
  readonly structuredContent?: Readonly<Record<string, unknown>>
  readonly isError?: true
}

export const text = (words: string): Content => ({ type: "text", text: words })

/** A field that a record lacks stays absent. As null, it would break the output schema. */
const narrowed = (data: Data, paths: ReadonlyArray<string>): Data => {
  if (Array.isArray(data)) return data.map((item) => narrowed(item, paths))
  if (!isRecord(data)) return data
  const entries = Object.entries(data).flatMap(([key, part]) => {
    const below = paths.filter((path) => path.startsWith(`${key}.`)).map((path) => path.slice(key.length + 1))
    return paths.includes(key) ? [[key, part]] : below.length > 0 ? [[key, narrowed(part, below)]] : []
  })
  return Object.fromEntries(entries)
}

const bigintAsText = (_key: string, value: unknown): unknown => (typeof value === "bigint" ? String(value) : value)

const strictly = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true })

/** Bytes that are no text go as they are. */
const contentOf = (bytes: Uint8Array): Content => {
  try {
    return text(strictly.decode(bytes))
  } catch {
    const blob = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    return { type: "resource", resource: { uri: "halyard:stdout", mimeType: "application/octet-stream", blob } }
  }
}

export interface Collector {
  readonly stdout: Writer
  readonly sink: ResultSink | undefined
  readonly isFull: () => boolean
  /** What was printed, apart from the result. */
  readonly printed: () => Array<Content>
  readonly answer: () => Answer
}

/** `onFull` is called once, when the output has passed `limit` bytes. */
export const collectorFor = ({ result, output }: Tool, limit: number, host: Host, onFull: () => void): Collector => {
  const chunks: Array<Uint8Array> = []
  const values: Array<string> = []
  let size = 0
  const fits = (bytes: number): boolean => {
    if (size <= limit && size + bytes > limit) onFull()
    size += bytes
    return size <= limit
  }
  const put = (data: string | Uint8Array): void => {
    // The writer may reuse its buffer.
    const bytes = typeof data === "string" ? toBytes(data) : new Uint8Array(data)
    if (bytes.length > 0 && fits(bytes.length)) chunks.push(bytes)
  }
  // A handler that never waits must not keep a cancellation from being read.
  const busy = (work: () => void): Effect.Effect<void> =>
    Effect.suspend(() => {
      work()
      return host.letSignalsIn()
    })
  const take = (encoded: ReadonlyArray<unknown>, fields: ReadonlyArray<string> | undefined): void => {
    for (const data of eachToData(encoded)) {
      const json = JSON.stringify(fields ? narrowed(data, fields) : data, bigintAsText)
      if (fits(toBytes(json).length)) values.push(json)
    }
  }
  const printed = (): Array<Content> => (size > limit || chunks.length === 0 ? [] : [contentOf(concat(chunks))])
  return {
    stdout: writerTo((data) => busy(() => put(data)), put),
    sink: result && { result, take: (encoded, fields) => busy(() => take(encoded, fields)) },
    isFull: () => size > limit,
    printed,
    answer: () => {
      const content = printed()
      if (output === undefined) return { content: content.length > 0 ? content : [text("")] }
      const [first] = content
      const hasResult = values.length > 0 || (result?.isStream === true && first === undefined)
      if (!hasResult)
        return {
          content,
          structuredContent: output.takesStdout && first?.type === "text" ? { stdout: first.text } : {}
        }
      const value = result?.isStream ? `[${values.join(",")}]` : values.at(-1)
      const json = output.isWrapped ? `{"result":${value}}` : String(value)
      return { content: [text(json), ...content], structuredContent: JSON.parse(json) }
    }
  }
}
