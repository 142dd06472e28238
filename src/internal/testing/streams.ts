/** Standard streams in memory. */
import * as Effect from "#seam/Effect"
import { bufferedReader, toBytes } from "../io/read.js"
import type { Reader, Writer } from "../io/services.js"

export const memoryReader = (chunks: ReadonlyArray<string | Uint8Array>, isTerminal: boolean): Reader => {
  const waiting = chunks
    .filter((chunk) => chunk.length > 0)
    .map(toBytes)
    .reverse()
  return { ...bufferedReader(Effect.sync(() => waiting.pop())), isTerminal, setRawMode: () => {} }
}

export interface MemoryWriter extends Writer {
  readonly text: () => string
}

export const memoryWriter = (size: Writer["size"], keep: ((text: string) => void) | undefined): MemoryWriter => {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true })
  const listeners = new Set<(data: string | Uint8Array) => void>()
  let text = ""
  const unsafeWrite = (data: string | Uint8Array): void => {
    for (const listener of listeners) listener(data)
    if (keep === undefined) return
    // A character may be split between two writes of bytes.
    const written = typeof data === "string" ? data : decoder.decode(data, { stream: true })
    text += written
    keep(written)
  }
  return {
    isTerminal: size !== undefined,
    size,
    unsafeWrite,
    write: (data) => Effect.sync(() => unsafeWrite(data)),
    onWrite: (listener) => {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
    onResize: () => () => {},
    text: () => text
  }
}
