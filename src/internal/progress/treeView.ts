/** Lays out a tree of tasks: within the window while it runs, and whole once it has ended. */
import type { Look } from "../output/look.js"
import type { Room } from "../terminal/area.js"
import { truncate } from "../text/width.js"
import { addTo, type Branch, emptyTally, type Tally, walk } from "./tree.js"
import { endedLine, liveLine } from "./view.js"

/** A line of the tree: a task, or the count of those that were dropped. */
interface Row {
  readonly content: Branch | Tally
  /** For each level down to this row, whether a later row hangs from it. */
  readonly goesOn: ReadonlyArray<boolean>
}

const indent = 3
const deepestIndent = 10
/** The columns that a line keeps, however deep it is. */
const narrowestLine = 12

const isEmpty = (tally: Tally): boolean => Object.values(tally).every((count) => count === 0)

const tallyLine = (tally: Tally, columns: number, { marks, muted, error }: Look): string => {
  const counts = Object.entries(tally).flatMap(([state, count]) => (count > 0 ? [`${count} ${state}`] : []))
  const paint = tally.failed > 0 ? error : muted
  return paint(truncate(`${marks.cut}  more: ${counts.join(", ")}`, columns, marks.cut))
}

const rowsOf = (tops: ReadonlyArray<Branch>, below: (branch: Branch) => ReadonlyArray<Row["content"]>): Array<Row> => {
  const rows: Array<Row> = []
  const waiting: Array<Row> = tops.toReversed().map((content) => ({ content, goesOn: [] }))
  for (let row = waiting.pop(); row !== undefined; row = waiting.pop()) {
    rows.push(row)
    const outer = row.goesOn.slice(0, deepestIndent - 1)
    const children = "task" in row.content ? below(row.content).toReversed() : []
    waiting.push(...children.map((content, index) => ({ content, goesOn: [...outer, index > 0] })))
  }
  return rows
}

const guideOf = (goesOn: ReadonlyArray<boolean>, { marks, muted }: Look): string =>
  goesOn
    .map((hasMore, level) => {
      if (level === goesOn.length - 1) return `${muted(hasMore ? marks.branch : marks.lastBranch)} `
      return hasMore ? `${muted(marks.bar)}  ` : "   "
    })
    .join("")

const lineOf = ({ content, goesOn }: Row, frame: number, columns: number, look: Look): string => {
  const levels = Math.max(0, Math.min(goesOn.length, Math.floor((columns - narrowestLine) / indent)))
  const guide = guideOf(goesOn.slice(goesOn.length - levels), look)
  const left = columns - levels * indent
  if (!("task" in content)) return guide + tallyLine(content, left, look)
  const { task, parent, size } = content
  if (task.ending === undefined) return guide + liveLine(task, frame, left, look)
  const placeAtTop = size > 0 ? "top" : "alone"
  const place = parent === undefined ? placeAtTop : "child"
  return guide + endedLine(task, task.ending, place, left, look)
}

/**
 * Chooses the tasks to show: those that run, outermost first, then failures, then the rest, latest first. A task is
 * shown only if its parent is.
 */
const choose = (all: ReadonlyArray<Branch>, most: number): Set<Branch> => {
  const chosen = new Set<Branch>()
  const take = (branches: ReadonlyArray<Branch>): void => {
    for (const branch of branches) {
      if (chosen.size < most && (branch.parent === undefined || chosen.has(branch.parent))) chosen.add(branch)
    }
  }
  take(all.filter(({ task }) => task.ending === undefined))
  take(all.filter(({ task }) => task.ending === "failed"))
  // A set's iteration also visits what is added meanwhile, so this goes down level by level.
  for (const branch of chosen) take(branch.ended.toReversed())
  return chosen
}

/** As many tasks as fit, and a last line that counts the others. */
export const liveLines = (tops: ReadonlySet<Branch>, frame: number, room: Room, look: Look): Array<string> => {
  const all = walk(tops)
  const fits = all.length <= room.rows && all.every(({ dropped }) => isEmpty(dropped))
  const chosen = choose(all, fits ? room.rows : Math.max(1, room.rows - 1))
  const hidden = emptyTally()
  for (const branch of all) {
    addTo(hidden, branch)
    if (chosen.has(branch)) hidden[branch.task.ending ?? "running"]--
  }
  const shown = (branches: Iterable<Branch>): Array<Branch> => [...branches].filter((branch) => chosen.has(branch))
  const lines = rowsOf(shown(tops), ({ children }) => shown(children)).map((row) =>
    lineOf(row, frame, room.columns, look)
  )
  if (!isEmpty(hidden)) lines.push(tallyLine(hidden, room.columns, look))
  return lines.slice(0, room.rows)
}

/** These lines are never erased, so they may wrap. */
export const finalLines = (top: Branch, look: Look): Array<string> =>
  rowsOf([top], ({ children, dropped }) => (isEmpty(dropped) ? [...children] : [dropped, ...children])).map((row) =>
    lineOf(row, 0, Number.POSITIVE_INFINITY, look)
  )
