/** The tasks on a terminal as a tree. Of those that have ended it keeps a bounded number, and counts the rest. */
import type { Ending, Task } from "./task.js"

export type Tally = Record<Ending | "running", number>

export interface Branch {
  readonly task: Task
  parent: Branch | undefined
  /** In the order of their start. */
  readonly children: Set<Branch>
  /** The children that have ended, in that order. */
  readonly ended: Array<Branch>
  /** The tasks below this one that are no longer kept. */
  readonly dropped: Tally
  /** How many tasks the ended children hold, with themselves. */
  size: number
}

const mostChildren = 100
const mostDescendants = 500

export const emptyTally = (): Tally => ({ running: 0, failed: 0, cancelled: 0, done: 0 })

export const branchOf = (task: Task, parent: Branch | undefined): Branch => ({
  task,
  parent,
  children: new Set(),
  ended: [],
  dropped: emptyTally(),
  size: 0
})

/** These branches and all below them, each parent before its children. */
export const walk = (tops: Iterable<Branch>): Array<Branch> => {
  const all = [...tops]
  for (const branch of all) for (const child of branch.children) all.push(child)
  return all
}

/** Counts a branch's own task, and those that it has dropped. */
export const addTo = (tally: Tally, { task, dropped }: Branch): void => {
  tally[task.ending ?? "running"]++
  tally.done += dropped.done
  tally.failed += dropped.failed
  tally.cancelled += dropped.cancelled
}

const drop = (parent: Branch, child: Branch): void => {
  for (const branch of walk([child])) addTo(parent.dropped, branch)
  parent.children.delete(child)
  parent.ended.splice(parent.ended.indexOf(child), 1)
  parent.size -= 1 + child.size
}

/** Keeps a child's own line, and drops what is below it. */
const fold = (parent: Branch, child: Branch): void => {
  parent.size -= child.size
  for (const grandchild of [...child.ended]) drop(child, grandchild)
}

/** The branch to drop first: the oldest that has not failed, or else the oldest. */
const leastTelling = (branches: ReadonlyArray<Branch>): Branch | undefined =>
  branches.find(({ task }) => task.ending !== "failed") ?? branches[0]

/** Records that a child has ended, and drops older ones if there are too many. */
export const keepEnded = (parent: Branch, child: Branch): void => {
  parent.ended.push(child)
  parent.size += 1 + child.size
  if (parent.ended.length > mostChildren) drop(parent, leastTelling(parent.ended) ?? child)
  while (parent.size > mostDescendants) fold(parent, leastTelling(parent.ended.filter(({ size }) => size > 0)) ?? child)
}
