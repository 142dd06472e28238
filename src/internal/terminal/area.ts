/**
 * The lines at the bottom of the terminal that prompts and progress keep redrawing.
 *
 * Between draws the hidden cursor rests at the start of the area's last line. To erase, it goes up by the rows that
 * the other lines take at the window's present width, since terminals rewrap them when the window narrows.
 */
import type { StdioService, Writer } from "../io/services.js"
import { cursorUp, eraseDown, pasteOff, pasteOn, releaseScreen, takeScreen, withoutStyles } from "../text/ansi.js"
import { chop, width } from "../text/width.js"

/** The room that a widget has. Its lines must not be wider. */
export interface Room {
  readonly columns: number
  readonly rows: number
}

export type Widget = (room: Room) => ReadonlyArray<string>

export interface Handle {
  readonly redraw: () => void
  /** Removes the widget, and leaves these lines above the area for good. */
  readonly close: (last: Widget) => void
}

/** Milliseconds between draws that no key has asked for. */
export const framePause = 80

interface Area {
  readonly add: (widget: Widget) => Handle
  /** Makes room whenever something else is written there. */
  readonly watch: (writer: Writer) => void
}

const makeArea = (stderr: Writer, onEmpty: () => void): Area => {
  const widgets: Array<Widget> = []
  const watched = new Map<Writer, () => void>()
  let shown: ReadonlyArray<string> | undefined
  let isDrawing = false
  let comeback: ReturnType<typeof setTimeout> | undefined
  /** Somebody's line is not finished, and drawing now would cut it. */
  let isMidLine = false

  const write = (text: string): void => {
    isDrawing = true
    stderr.unsafeWrite(text)
    isDrawing = false
  }
  // The last column stays empty: terminals differ on what a full line does.
  const room = (): Room => ({
    columns: Math.max(8, (stderr.size?.columns ?? 80) - 1),
    rows: Math.max(3, (stderr.size?.rows ?? 24) - 1)
  })
  /** A row of spaces wraps only when the cursor was not at the start of its line, so unfinished output survives. */
  const freshLine = (): string => " ".repeat(stderr.size?.columns ?? 0)

  const erasure = (): string => {
    const columns = stderr.size?.columns ?? 80
    const rowsOf = (line: string): number => (width(line) <= columns ? 1 : chop(withoutStyles(line), columns).length)
    return cursorUp((shown ?? []).slice(0, -1).reduce((rows, line) => rows + rowsOf(line), 0)) + eraseDown
  }
  const draw = (above: ReadonlyArray<string> = []): void => {
    const size = room()
    const lines = widgets.flatMap((widget) => widget(size)).slice(-size.rows)
    if (above.length === 0 && lines.join("\n") === shown?.join("\n")) return
    write(
      `${isMidLine ? freshLine() : ""}${erasure()}${above.map((line) => `${line}\r\n`).join("")}${lines.join("\r\n")}\r`
    )
    shown = lines
    isMidLine = false
  }
  const makeRoom = (data: string | Uint8Array): void => {
    if (isDrawing || data.length === 0 || data === pasteOn || data === pasteOff || data === takeScreen) return
    if (shown !== undefined) write(erasure())
    shown = undefined
    isMidLine = data.at(-1) !== (typeof data === "string" ? "\n" : 10)
    // A prompt has no timer of its own, and must not stay away until the next key.
    comeback ??= setTimeout(() => {
      comeback = undefined
      redraw()
    }, framePause)
  }
  const redraw = (): void => {
    if (!isMidLine) draw()
  }
  const stopResize = stderr.onResize(redraw)
  write(takeScreen)

  return {
    watch: (writer) => {
      if (writer.isTerminal && !watched.has(writer)) watched.set(writer, writer.onWrite(makeRoom))
    },
    add: (widget) => {
      // What was printed before the area opened is unknown.
      isMidLine ||= widgets.length === 0
      widgets.push(widget)
      draw()
      return {
        redraw,
        close: (last) => {
          widgets.splice(widgets.indexOf(widget), 1)
          draw(last(room()))
          if (widgets.length > 0) return
          clearTimeout(comeback)
          write(releaseScreen)
          for (const stop of [stopResize, ...watched.values()]) stop()
          onEmpty()
        }
      }
    }
  }
}

/** A terminal has one area, whoever draws on it, for as long as something is shown. */
const areas = new WeakMap<Writer, Area>()

export const show = ({ stdout, stderr }: StdioService, widget: Widget): Handle => {
  const area = areas.get(stderr) ?? makeArea(stderr, () => areas.delete(stderr))
  areas.set(stderr, area)
  area.watch(stdout)
  area.watch(stderr)
  return area.add(widget)
}
