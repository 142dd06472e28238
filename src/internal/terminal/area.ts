/**
 * The lines at the bottom of the terminal that prompts and progress keep redrawing.
 *
 * Between draws the hidden cursor rests at the start of the area. Erasing from there is right however the terminal
 * has rewrapped the lines since, so a resize leaves no debris, and other output only has to erase first.
 */
import type { StdioService, Writer } from "../io/services.js"
import { cursorUp, eraseDown, pasteOff, pasteOn, releaseScreen, takeScreen } from "../text/ansi.js"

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
  let shown: string | undefined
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

  const draw = (above: ReadonlyArray<string> = []): void => {
    const size = room()
    const lines = widgets.flatMap((widget) => widget(size)).slice(-size.rows)
    const frame = `${lines.join("\r\n")}${cursorUp(lines.length - 1)}\r`
    if (frame === shown && above.length === 0) return
    write(`${isMidLine ? freshLine() : ""}${eraseDown}${above.map((line) => `${line}\r\n`).join("")}${frame}`)
    shown = frame
    isMidLine = false
  }
  const makeRoom = (data: string | Uint8Array): void => {
    if (isDrawing || data.length === 0 || data === pasteOn || data === pasteOff) return
    if (shown !== undefined) write(eraseDown)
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
  const stopResize = stderr.onResize(() => {
    if (shown !== undefined) shown = ""
    redraw()
  })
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
