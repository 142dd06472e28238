/** Draws all the tasks of a terminal as one widget, so that together they fit the window. */
import type { Host } from "../io/host.js"
import type { StdioService, Writer } from "../io/services.js"
import type { Look } from "../output/look.js"
import { shared } from "../seam/copies.js"
import { framePause, type Handle, show } from "../terminal/area.js"
import type { Task } from "./task.js"
import { type Branch, branchOf, keepEnded } from "./tree.js"
import { finalLines, liveLines } from "./treeView.js"

/** How many changes in one frame are drawn at once. The work that follows a change may keep the timer from firing. */
const mostEarlyDraws = 4

const boards = shared("boards", () => new WeakMap<Writer, Board>())

/** Lasts from the start of a task until no task runs. */
export class Board {
  readonly #stderr: Writer
  readonly #now: () => number
  readonly #handle: Handle
  readonly #tops = new Set<Branch>()
  readonly #running = new Map<Task | undefined, Branch>()
  #frame = 0
  #frameStart: number
  #earlyDraws = 0

  constructor(io: StdioService, host: Host, look: Look, now: () => number, first: Task) {
    this.#stderr = io.stderr
    this.#now = now
    this.#frameStart = now()
    this.#insert(first)
    this.#handle = show(io, host, "progress", (room) => liveLines(this.#tops, this.#frame, room, look))
  }

  #siblingsOf({ parent }: Branch): Set<Branch> {
    return parent?.children ?? this.#tops
  }

  #insert(task: Task): void {
    const branch = branchOf(task, this.#running.get(task.parent))
    this.#running.set(task, branch)
    this.#siblingsOf(branch).add(branch)
  }

  /** Children that outlive a task move up to take its place. */
  #promoteRunning(branch: Branch): void {
    for (const child of branch.children) {
      if (!this.#running.has(child.task)) continue
      branch.children.delete(child)
      child.parent = branch.parent
      this.#siblingsOf(child).add(child)
    }
  }

  add(task: Task): void {
    this.#insert(task)
    this.changed()
  }

  /** A task that has ended stays in its tree, and the tree is printed for good when its top ends. */
  finish(task: Task, look: Look): void {
    const branch = this.#running.get(task)
    if (branch === undefined) return
    this.#running.delete(task)
    this.#promoteRunning(branch)
    if (branch.parent !== undefined) {
      keepEnded(branch.parent, branch)
      this.changed()
      return
    }
    this.#tops.delete(branch)
    if (this.#tops.size > 0) {
      this.#handle.print(() => finalLines(branch, look))
      return
    }
    boards.delete(this.#stderr)
    this.#handle.close(() => finalLines(branch, look))
  }

  /** Draws the next frame if it is due, and says whether it was. */
  tick(): boolean {
    const now = this.#now()
    if (Math.abs(now - this.#frameStart) < framePause) return false
    this.#frameStart = now
    this.#frame++
    this.#earlyDraws = 0
    this.#handle.redraw()
    return true
  }

  changed(): void {
    if (!this.tick() && this.#earlyDraws++ < mostEarlyDraws) this.#handle.redraw()
  }
}

/** Puts a task on the board of its terminal, which it opens if need be. */
export const pin = (task: Task, io: StdioService, host: Host, look: Look, now: () => number): Board => {
  const open = boards.get(io.stderr)
  open?.add(task)
  const board = open ?? new Board(io, host, look, now, task)
  boards.set(io.stderr, board)
  return board
}
