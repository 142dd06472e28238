/** Reads text from a stream of bytes, and leaves in it whatever was not asked for. */

import * as Effect from "#seam/Effect"
import { shared } from "../seam/copies.js"
import type { Reader } from "./services.js"

const newline = 10

export const concat = (chunks: ReadonlyArray<Uint8Array>): Uint8Array => {
  if (chunks.length === 1 && chunks[0] !== undefined) return chunks[0]
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0))
  let offset = 0
  for (const chunk of chunks) {
    whole.set(chunk, offset)
    offset += chunk.length
  }
  return whole
}

const encoder = new TextEncoder()
const decoder = new TextDecoder()

export const toBytes = (data: string | Uint8Array): Uint8Array =>
  typeof data === "string" ? encoder.encode(data) : data

export const toText = (chunks: ReadonlyArray<Uint8Array>): string => decoder.decode(concat(chunks))

/** Gives input so long to arrive. It waits in real time, since `Clock` may be a test's. */
export const inputWait = (millis: number): Effect.Effect<undefined> =>
  Effect.callback((resume) => {
    // The turn after the timer reads what has arrived, however late the timer was.
    const timer = setTimeout(() => setImmediate(resume, Effect.succeed(undefined)), millis)
    return Effect.sync(() => clearTimeout(timer))
  })

/** Reads until `endOf` finds an end in a chunk, or the input ends. An interrupted read hands everything back. */
const readUntil = (
  reader: Reader,
  endOf: (chunk: Uint8Array) => number,
  read = reader.read
): Effect.Effect<string | undefined> =>
  Effect.suspend(() => {
    const chunks: Array<Uint8Array> = []
    const more: Effect.Effect<string | undefined> = Effect.flatMap(read, (chunk) => {
      if (chunk === undefined) return Effect.succeed(toText(chunks) || undefined)
      const end = endOf(chunk)
      chunks.push(end === 0 ? chunk : chunk.subarray(0, end))
      if (end === 0) return more
      reader.unread(chunk.subarray(end))
      return Effect.succeed(toText(chunks))
    })
    return Effect.onInterrupt(more, () => Effect.sync(() => reader.unread(concat(chunks))))
  })

const linesOf = (text: string | undefined): Array<string> | undefined => text?.replace(/\r?\n$/, "").split(/\r?\n/)

/** Reading a byte at a time is slow, so after this many lines of `Stdio.readLine` it reads ahead. */
const mostSpared = 1000
const linesRead = shared("linesRead", () => new WeakMap<Reader, number>())

/** The next line; undefined at the end. A prompt's `"answer"` always leaves the rest of stdin for a child. */
export const readLine = (reader: Reader, purpose: "answer" | "data"): Effect.Effect<string | undefined> =>
  Effect.suspend(() => {
    const count = linesRead.get(reader) ?? 0
    if (purpose === "data" && count < mostSpared) linesRead.set(reader, count + 1)
    const read = purpose === "answer" || count < mostSpared ? reader.readSparingly : undefined
    return Effect.map(
      readUntil(reader, (chunk) => chunk.indexOf(newline) + 1, read),
      (text) => linesOf(text)?.[0]
    )
  })

/** The whole lines that have arrived, as far as about `size` bytes; undefined at the end. */
export const readLines = (reader: Reader, size: number): Effect.Effect<Array<string> | undefined> =>
  Effect.map(
    readUntil(reader, (chunk) => chunk.lastIndexOf(newline, size) + 1 || chunk.indexOf(newline) + 1),
    linesOf
  )

export const readToEnd = (reader: Reader): Effect.Effect<string> =>
  Effect.map(
    readUntil(reader, () => 0),
    (text) => text ?? ""
  )

/** A reader over a source of chunks, which adds the room for bytes that are handed back. */
export const bufferedReader = (
  next: Reader["read"]
): Pick<Reader, "read" | "unread"> & { readonly isEmpty: () => boolean } => {
  const handedBack: Array<Uint8Array> = []
  return {
    read: Effect.suspend(() => (handedBack.length > 0 ? Effect.succeed(handedBack.pop()) : next)),
    isEmpty: () => handedBack.length === 0,
    unread: (bytes) => {
      if (bytes.length > 0) handedBack.push(bytes)
    }
  }
}
