/** Reads keys from a terminal in raw mode. What was typed ahead and not used goes back to stdin. */

import type { Scope } from "effect/Scope"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import { concat, inputWait } from "../io/read.js"
import type { Reader } from "../io/services.js"
import { Interjection } from "../io/turn.js"
import { shared } from "../seam/copies.js"
import { decodeKey, type Key, startsSequence } from "./keys.js"

export interface Keyboard {
  /** The next key; undefined at the end of the input. A paste is one key, with its text. */
  readonly next: Effect.Effect<Key | undefined>
  /** As `next`, but a paste comes key by key, between `paste-start` and `paste-end`. */
  readonly single: Effect.Effect<Key | undefined>
  /** More keys have already arrived, so drawing can wait. */
  readonly hasMore: () => boolean
  /**
   * Runs an author's effect, which Ctrl-C can interrupt although raw mode sends no signal. Other keys wait.
   * `onSlow` is called unless the effect ends at once.
   */
  readonly during: <A>(effect: Effect.Effect<A>, onSlow: () => void) => Effect.Effect<A>
  /** Forgets what has been typed so far, unless it is Ctrl-C. */
  readonly dropTypedAhead: Effect.Effect<void>
}

/** How many keyboards are open on each terminal: a bound key may ask a question of its own. */
const depths = shared("depths", () => new WeakMap<Reader, number>())

const nest = (stdin: Reader, step: 1 | -1): void => {
  const depth = (depths.get(stdin) ?? 0) + step
  depths.set(stdin, depth)
  stdin.setRawMode(depth > 0)
}

/** Waits for as long as the rest of a key's bytes may take to arrive. */
const sequenceWait = inputWait(50)

/** Whether the bytes after a lone Esc are the rest of a sequence. A `[` always is, and an `O` only with more after it. */
const continuesEscape = (more: Uint8Array): boolean => more[0] === 0x5b || (more.length > 1 && startsSequence(more[0]))

const pastedText = ({ name, text }: Key): string => {
  if (text !== undefined) return text
  if (name === "enter") return "\n"
  return name === "tab" ? "\t" : ""
}

export const openKeyboard = (stdin: Reader): Effect.Effect<Keyboard, never, Scope> =>
  Effect.gen(function* () {
    let bytes: Uint8Array = new Uint8Array()
    let offset = 0
    yield* Effect.acquireRelease(
      Effect.sync(() => nest(stdin, 1)),
      () =>
        Effect.sync(() => {
          nest(stdin, -1)
          // Raw mode sends Enter as a carriage return. The next reader expects lines, so it gets line feeds.
          stdin.unread(bytes.subarray(offset).map((byte) => (byte === 13 ? 10 : byte)))
        })
    )

    const single: Keyboard["next"] = Effect.gen(function* () {
      for (;;) {
        const decoded = decodeKey(bytes, offset)
        if (decoded !== undefined) {
          offset = decoded[1]
          return decoded[0]
        }
        const pending = bytes.subarray(offset)
        const more = yield* pending[0] === 0x1b ? Effect.raceFirst(stdin.read, sequenceWait) : stdin.read
        const isEscape = pending.length === 1 && pending[0] === 0x1b
        const goesOn = more instanceof Uint8Array && (!isEscape || continuesEscape(more))
        if (more instanceof Uint8Array) bytes = goesOn ? concat([pending, more]) : more
        else bytes = new Uint8Array()
        offset = 0
        if (!goesOn) return pending.length === 0 ? undefined : { name: isEscape ? "escape" : "unknown" }
      }
    })

    const paste: Keyboard["next"] = Effect.gen(function* () {
      let text = ""
      for (;;) {
        const key = yield* single
        // Ctrl-C gets out of a paste whose end never comes.
        if (key === undefined || key.name === "ctrl+c") return key
        if (key.name === "paste-end")
          return { name: "paste", text: text.replace(/(?<!\n)\n+$/, "").replaceAll("\n", " ") }
        text += pastedText(key)
      }
    })

    const ctrlC = Effect.suspend(() => {
      const waiting: Array<Uint8Array> = []
      const watch: Effect.Effect<void> = Effect.flatMap(stdin.read, (chunk) => {
        if (chunk === undefined) return Effect.never
        waiting.push(chunk)
        return chunk.includes(3) ? Effect.void : watch
      })
      return bytes.includes(3, offset)
        ? Effect.void
        : Effect.onInterrupt(watch, () => Effect.sync(() => waiting.reverse().forEach(stdin.unread)))
    })

    return {
      during: (effect, onSlow) =>
        Effect.suspend(() => {
          const wanted = Latch.makeUnsafe(false)
          const given = Latch.makeUnsafe(false)
          const watch = Effect.andThen(sequenceWait, Effect.andThen(Effect.sync(onSlow), ctrlC))
          const stepBack = Effect.andThen(given.open, Effect.never)
          const guard = Effect.flatten(
            Effect.raceFirst(Effect.as(watch, Effect.void), Effect.as(wanted.await, stepBack))
          )
          const own = Effect.provideService(effect, Interjection, Effect.andThen(wanted.open, given.await))
          return Effect.flatten(Effect.raceFirst(Effect.map(own, Effect.succeed), Effect.as(guard, Effect.interrupt)))
        }),
      dropTypedAhead: Effect.gen(function* () {
        const { readTypedAhead = Effect.succeed(undefined) } = stdin
        for (let typed = yield* readTypedAhead; typed !== undefined; typed = yield* readTypedAhead) {
          if (typed.includes(3)) return yield* Effect.interrupt
        }
      }),
      next: Effect.flatMap(single, (key) => (key?.name === "paste-start" ? paste : Effect.succeed(key))),
      single,
      hasMore: () => decodeKey(bytes, offset) !== undefined
    }
  })
