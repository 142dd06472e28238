/**
 * The lines at the bottom of the terminal that prompts and progress keep redrawing.
 *
 * Between draws the cursor rests at the caret, or hidden at the start of the last line. To erase, it goes up by the
 * rows before it at the window's present width, since terminals rewrap lines when the window narrows.
 */

import type { Host } from "../io/host.js"
import type { StdioService, Writer } from "../io/services.js"
import { shared } from "../seam/copies.js"
import { pasteOff, pasteOn, releaseScreen, takeScreen } from "../text/ansi.js"
import { type Drawing, drawingOf, erasureOf } from "./drawing.js"

/** The room that a widget has. Its lines must not be wider. */
export interface Room {
  readonly columns: number
  readonly rows: number
}

export type Widget = (room: Room) => ReadonlyArray<string>

export interface Handle {
  readonly redraw: () => void
  /** Leaves these lines above the area for good. */
  readonly print: (lines: Widget) => void
  /** Removes the widget, and leaves these lines above the area for good. */
  readonly close: (last: Widget) => void
}

/** Milliseconds between draws that no key has asked for. */
export const framePause = 80

/** A pause hides what was there before it, and all progress. A prompt that is asked during it shows. */
interface Entry {
  readonly widget: Widget
  readonly isPrompt: boolean
  readonly outlastsPauses: number
}

/** Prompts take the rows that they need, and progress gets the rest. */
const linesOf = (entries: ReadonlyArray<Entry>, room: Room): Array<string> => {
  const prompts = entries.map(({ widget, isPrompt }) => (isPrompt ? widget(room) : undefined))
  const taken = prompts.reduce((rows, lines) => rows + (lines?.length ?? 0), 0)
  const rest = { ...room, rows: Math.max(0, room.rows - taken) }
  return entries.flatMap(({ widget }, index) => prompts[index] ?? widget(rest)).slice(-room.rows)
}

class Area {
  readonly #stderr: Writer
  readonly #host: Host
  readonly #entries: Array<Entry> = []
  /** Each stream that is the same screen. */
  readonly #writers = new Set<Writer>()
  /** While the screen is taken: what ends each watch on it. */
  #stops: Array<() => void> | undefined
  #shown: Drawing | undefined
  /** Lines of progress that ended during a pause. */
  #held: Array<string> = []
  #pauses = 0
  #marksPastes = false
  #isDrawing = false
  #comeback: ReturnType<typeof setTimeout> | undefined
  /** Somebody's line is not finished, and drawing now would cut it. */
  #isMidLine = false

  constructor(stderr: Writer, host: Host) {
    this.#stderr = stderr
    this.#host = host
  }

  #write(text: string): void {
    this.#isDrawing = true
    this.#stderr.unsafeWrite(text)
    this.#isDrawing = false
  }

  // The last column stays empty: terminals differ on what a full line does.
  #room(): Room {
    const { columns = 80, rows = 24 } = this.#stderr.size ?? {}
    return { columns: Math.max(8, columns - 1), rows: Math.max(3, rows - 1) }
  }

  #erasure(): string {
    const erasure = erasureOf(this.#shown, this.#stderr.size?.columns ?? 80)
    this.#shown = undefined
    return erasure
  }

  #take(): void {
    // Other output may have left the cursor in the middle of a line.
    this.#isMidLine = true
    this.#write(takeScreen)
    this.#stops = [
      this.#stderr.onResize(() => this.redraw()),
      this.#host.hold({ leave: () => this.#leave(), resume: () => this.#resume() }),
      ...[...this.#writers].map((writer) => writer.onWrite((data) => this.#makeRoom(data)))
    ]
  }

  #leave(): void {
    this.#write(`${this.#shown ? this.#erasure() : ""}${this.#marksPastes ? pasteOff : ""}${releaseScreen}`)
    this.#marksPastes = false
  }

  #resume(): void {
    this.#shown = undefined
    this.#marksPastes = false
    this.#isMidLine = true
    this.#write(takeScreen)
    this.#draw()
  }

  #release(): void {
    clearTimeout(this.#comeback)
    this.#comeback = undefined
    this.#leave()
    for (const stop of this.#stops ?? []) stop()
    this.#stops = undefined
  }

  #draw(above: ReadonlyArray<string> = []): void {
    const visible = this.#entries.filter(({ outlastsPauses }) => outlastsPauses >= this.#pauses)
    if (this.#stops === undefined && visible.length + above.length === 0) return
    if (this.#stops === undefined) this.#take()
    const room = this.#room()
    const drawing = drawingOf(linesOf(visible, room))
    const marksPastes = visible.some(({ isPrompt }) => isPrompt)
    if (marksPastes !== this.#marksPastes) this.#write(marksPastes ? pasteOn : pasteOff)
    this.#marksPastes = marksPastes
    if (above.length > 0 || drawing.text !== this.#shown?.text) {
      // A row of spaces wraps only when the cursor was not at the start of its line, so unfinished output survives.
      const freshLine = this.#isMidLine ? " ".repeat(this.#stderr.size?.columns ?? 0) : ""
      this.#write(freshLine + this.#erasure() + above.map((line) => `${line}\r\n`).join("") + drawing.text)
      this.#shown = visible.length > 0 ? drawing : undefined
      this.#isMidLine = false
    }
    if (visible.length === 0) this.#release()
  }

  #makeRoom(data: string | Uint8Array): void {
    if (this.#isDrawing || data.length === 0) return
    if (this.#shown !== undefined) this.#write(this.#erasure())
    this.#isMidLine = data.at(-1) !== (typeof data === "string" ? "\n" : 10)
    // A prompt is redrawn only at a key, so without this timer it would stay erased until the next one.
    this.#comeback ??= setTimeout(() => {
      this.#comeback = undefined
      this.redraw()
    }, framePause)
  }

  redraw(): void {
    if (!this.#isMidLine) this.#draw()
  }

  /** Makes room whenever something else is written there. */
  watch(writer: Writer): void {
    if (!writer.isTerminal || this.#writers.has(writer)) return
    this.#writers.add(writer)
    this.#stops?.push(writer.onWrite((data) => this.#makeRoom(data)))
  }

  add(widget: Widget, isPrompt: boolean): Handle {
    const entry = { widget, isPrompt, outlastsPauses: isPrompt ? this.#pauses : 0 }
    this.#entries.push(entry)
    this.#draw()
    const print = (lines: Widget): void => {
      if (entry.outlastsPauses < this.#pauses) this.#held.push(...lines(this.#room()))
      else this.#draw(lines(this.#room()))
    }
    return {
      redraw: () => this.redraw(),
      print,
      close: (last) => {
        this.#entries.splice(this.#entries.indexOf(entry), 1)
        print(last)
      }
    }
  }

  pause(): () => void {
    this.#pauses++
    if (this.#stops !== undefined) this.#release()
    return () => this.#draw(--this.#pauses === 0 ? this.#held.splice(0) : [])
  }
}

/** A terminal has one area, whoever draws on it. */
const areas = shared("areas", () => new WeakMap<Writer, Area>())

const areaOf = (stderr: Writer, host: Host): Area => {
  const area = areas.get(stderr) ?? new Area(stderr, host)
  areas.set(stderr, area)
  return area
}

export const show = (
  { stdout, stderr }: StdioService,
  host: Host,
  kind: "prompt" | "progress",
  widget: Widget
): Handle => {
  const area = areaOf(stderr, host)
  area.watch(stdout)
  area.watch(stderr)
  return area.add(widget, kind === "prompt")
}

/** Clears the area and keeps it clear, until the returned function is called. */
export const pause = ({ stderr }: StdioService, host: Host): (() => void) => areaOf(stderr, host).pause()
