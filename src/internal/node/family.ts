/** Signals a child that shares this process's group together with its descendants, and none of the group's others. */
import * as Effect from "#seam/Effect"
import { allProcesses, lookUp, type Process } from "./processTable.js"

/**
 * The processes that `isRoot` picks and their descendants, parents first. A process that has left its parent's group is
 * taken for a daemon and left out.
 */
export const familyOf = (isRoot: (process: Process) => boolean): Array<number> => {
  const all = allProcesses()
  const family = new Set(all.filter(isRoot))
  for (const { pid, group } of family) {
    for (const other of all) if (other.parent === pid && other.group === group) family.add(other)
  }
  return [...family].map(({ pid }) => pid)
}

export const send = (pids: ReadonlyArray<number>, signal: NodeJS.Signals): void => {
  for (const pid of pids) {
    try {
      process.kill(pid, signal)
    } catch {} // it has just ended, or belongs to another user
  }
}

/**
 * The last signal sent to each process that is being ended. None is sent twice, since many programs skip their cleanup
 * at a second SIGTERM.
 */
const told = new Map<number, NodeJS.Signals>()

/** Sends the signal and then SIGCONT, since a stopped process would not act on it otherwise. */
export const tellToEnd = (pids: ReadonlyArray<number>, signal: NodeJS.Signals): void => {
  const untold = pids.filter((pid) => told.get(pid) !== signal)
  for (const pid of untold) told.set(pid, signal)
  send(untold, signal)
  send(untold, "SIGCONT")
}

/** Milliseconds that a process may take to act on a signal. */
const patience = 2000
/** Milliseconds between two checks of whether it has ended. */
const pause = 10

/** It waits in real time, whatever the fiber's clock. */
const untilGone = (pids: ReadonlyArray<number>): Effect.Effect<void> =>
  Effect.promise(async () => {
    const end = performance.now() + patience
    while (lookUp(pids).length > 0 && performance.now() < end)
      await new Promise((resolve) => setTimeout(resolve, pause))
  })

/** Sends SIGTERM, and waits a while for the end. Those that have had SIGHUP first get their time to act on that. */
export const endAll = (pids: ReadonlyArray<number>): Effect.Effect<void> =>
  Effect.gen(function* () {
    yield* untilGone(pids.filter((pid) => told.get(pid) === "SIGHUP"))
    const left = lookUp(pids).map(({ pid }) => pid)
    tellToEnd(left, "SIGTERM")
    yield* untilGone(left)
    // The system may reuse the id of a process that has ended.
    for (const pid of pids) if (lookUp([pid]).length === 0) told.delete(pid)
  })
