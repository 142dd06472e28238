/** While children have the terminal, has each signal reach them once, as if they stood in this process's place. */
import * as Effect from "#seam/Effect"
import type { Scope } from "#seam/Scope"
import { endAll, familyOf, send, tellToEnd } from "./family.js"
import { afterLateSignals } from "./lateSignals.js"
import { isInForeground, lookUp, ownChildren } from "./processTable.js"
import { rememberMode } from "./reset.js"
import { hasOtherListener, type Signal, signals } from "./signals.js"
import { saveMode } from "./terminalMode.js"

type Listeners = ReadonlyArray<readonly [NodeJS.Signals, () => void]>

/** The signals that a key sends to the whole foreground group. */
const keys = ["SIGINT", "SIGQUIT"] as const
/** The signals that are sent to one process, and so must be passed on to the child. */
const messages = ["SIGUSR1", "SIGUSR2", "SIGALRM"] as const

/** Notes that the child gets this signal. It is assumed to kill the child, until the child's exit shows otherwise. */
const leaveToChild = (signal: Signal): void => {
  if (signal === "SIGINT") signals.leftAt = performance.now()
  signals.killer = signal
}

/** The children in this process's group, but for those that were there before. */
const childrenSince = (earlier: ReadonlyArray<number>): Array<number> => {
  const [self] = lookUp([process.pid])
  return lookUp(ownChildren())
    .filter(({ pid, group }) => group === self?.group && !earlier.includes(pid))
    .map(({ pid }) => pid)
}

const pendingSignals = Effect.callback<void>((resume) => afterLateSignals(() => resume(Effect.void)))

/**
 * Calls `then` after about 200 ms, unless the returned function is called first. The wait is made of short steps: after a
 * stall, a single timer would fire before the event loop has seen what happened meanwhile, such as a child's exit.
 */
const afterAMoment = (then: () => void): (() => void) => {
  let stepsLeft = 20
  const timer = setInterval(() => {
    if (--stepsLeft > 0) return
    clearInterval(timer)
    then()
  }, 10)
  return () => clearInterval(timer)
}

interface Relay {
  readonly listeners: Listeners
  readonly warn: (signal: Signal) => void
  /** Ends the processes that `warn` has signalled, and waits for the signals that are still on their way. */
  readonly finish: Effect.Effect<void>
}

const unixRelay = (): Relay => {
  const earlier = ownChildren()
  let warned: ReadonlyArray<number> = []
  let cancelEnd: (() => void) | undefined
  const family = (): Array<number> => {
    const children = childrenSince(earlier)
    return familyOf(({ pid }) => children.includes(pid))
  }
  // Node cannot tell a key from `kill`. In the foreground a signal is taken for a key, which the child has had too.
  const onKey = (signal: Signal): void => {
    leaveToChild(signal)
    if (isInForeground()) return
    const targets = family()
    send(targets, signal)
    // No child is left to take the signal, perhaps because it has just killed the child. If the hand-over still goes on
    // a moment later, the signal ends the run.
    if (targets.length === 0) cancelEnd ??= afterAMoment(() => signals.endRun?.(signal))
  }
  const onMessage = (signal: NodeJS.Signals): void => {
    if (!hasOtherListener(signal)) send(childrenSince(earlier), signal)
  }
  return {
    listeners: [
      ...keys.map((signal) => [signal, () => onKey(signal)] as const),
      ...messages.map((signal) => [signal, () => onMessage(signal)] as const)
    ],
    warn: (signal) => {
      warned = family()
      tellToEnd(warned, signal)
    },
    finish: Effect.ensuring(
      Effect.andThen(
        Effect.suspend(() => endAll(warned)),
        pendingSignals
      ),
      Effect.sync(() => cancelEnd?.())
    )
  }
}

/** Every process of a console gets its Ctrl-C, and there is no other signal to pass on. */
const windowsRelay: Relay = {
  listeners: [["SIGINT", () => leaveToChild("SIGINT")]],
  warn: () => {},
  finish: pendingSignals
}

let depth = 0
let relay: Relay

const begin = (): void => {
  if (depth++ > 0) return
  rememberMode(saveMode)
  relay = process.platform === "win32" ? windowsRelay : unixRelay()
  signals.warnChildren = relay.warn
  for (const [signal, listener] of relay.listeners) process.on(signal, listener)
}

const end = (): void => {
  if (--depth > 0) return
  signals.warnChildren = undefined
  for (const [signal, listener] of relay.listeners) process.off(signal, listener)
}

export const relaySignals: Effect.Effect<void, never, Scope> = Effect.acquireRelease(Effect.sync(begin), () =>
  Effect.andThen(depth === 1 ? relay.finish : Effect.void, Effect.sync(end))
)
