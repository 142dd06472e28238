/**
 * Waits for a signal that came with a child's end. Linux may give it to any thread, and Node hears of it only once that
 * thread has run. On a busy machine, that can be after the news of the child's exit.
 */
import { runnableThreads } from "./processTable.js"
import { afterPendingSignals } from "./signals.js"

/** Calls `then` once each of these threads has gone to sleep or used more time. */
const afterThreadsRan = (threads: ReadonlyArray<string>, then: () => void): void => {
  const stillWaiting = (): Array<string> => runnableThreads().filter((thread) => threads.includes(thread))
  if (threads.length === 0) afterPendingSignals(then)
  else setTimeout(() => afterThreadsRan(stillWaiting(), then), 1)
}

export const afterLateSignals = (then: () => void): void => afterThreadsRan(runnableThreads(), then)
