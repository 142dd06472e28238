/** Starts real children. Loaded when the first child starts. */
import { type ChildProcess, execFile, type StdioOptions, spawn } from "node:child_process"
import { accessSync, closeSync, openSync } from "node:fs"
import { constants } from "node:os"
import { PassThrough, type Readable, type Writable } from "node:stream"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import { onDemand } from "../io/onDemand.js"
import type { Child, Ending, Launch, LaunchError, Launcher } from "../seam/child.js"
import { unlessInherited } from "./directory.js"
import { endAll, familyOf } from "./family.js"
import { afterLateSignals } from "./lateSignals.js"
import { type Signal, signals, statusOf } from "./signals.js"
import { ttyPaths } from "./tty.js"

const onWindows = process.platform === "win32"

const windowsSpawnModule = onDemand("node/windowsSpawn", () => import("./windowsSpawn.js"))

/** Windows runs a `.cmd` file, as `code` and all that npm installs are, only through cmd.exe and its own quoting. */
const spawner: Effect.Effect<typeof spawn> = onWindows
  ? Effect.map(windowsSpawnModule, ({ windowsSpawn }) => windowsSpawn)
  : Effect.succeed(spawn)

const keyboard = (): number | "inherit" | "ignore" => {
  try {
    return process.stdin.isTTY ? "inherit" : openSync(ttyPaths.input, "r+")
  } catch {
    return "ignore"
  }
}

/** Node drops what a child has written if nobody listens by the time that it exits, so this listens from the start. */
const readerOf = (stream: Readable | null): Child["stdout"] => {
  if (stream === null) return Effect.succeed(undefined)
  const chunks = stream.pipe(new PassThrough())[Symbol.asyncIterator]()
  let pending: Promise<IteratorResult<Uint8Array, undefined>> | undefined
  return Effect.map(
    Effect.promise(() => {
      pending ??= chunks.next()
      return pending
    }),
    ({ value }) => {
      pending = undefined
      return value
    }
  )
}

/** Notes which signal has killed a child that had the terminal, so that the run can die by it too. */
const noteEnd = (signal: NodeJS.Signals | null): void => {
  signals.killer = signal !== null && signal in statusOf ? (signal as Signal) : undefined
}

const endingOf = (child: ChildProcess, inForeground: boolean): Effect.Effect<Ending> => {
  const startedAt = performance.now()
  const ended = Latch.makeUnsafe(false)
  let ending: Ending
  child.on("exit", (code, signal) => {
    const settle = (): void => {
      const status = signal === null ? (code ?? 1) : 128 + constants.signals[signal]
      ending = { status, signal: signal ?? undefined, sawCtrlC: signals.leftAt > startedAt }
      if (inForeground) noteEnd(signal)
      Latch.openUnsafe(ended)
    }
    if (inForeground) afterLateSignals(settle)
    else settle()
  })
  return Effect.map(ended.await, () => ending)
}

const feedOf = (stdin: Writable | null): Child["feed"] => {
  stdin?.on("error", () => {}) // a child need not read all of its input
  const write = (bytes: Uint8Array): Effect.Effect<void> =>
    Effect.callback((resume) => {
      if (stdin?.writable) stdin.write(bytes, () => resume(Effect.void))
      else resume(Effect.void)
    })
  return Effect.acquireRelease(Effect.succeed(write), () => Effect.sync(() => stdin?.end()))
}

/** A child gets a process group of its own, so that one signal can end it and its descendants. */
const leadsGroup = (inForeground: boolean): boolean => !inForeground && !onWindows

const isRunning = (child: ChildProcess): boolean => child.exitCode === null && child.signalCode === null

const send = (child: ChildProcess, ownsGroup: boolean, signal: NodeJS.Signals): void => {
  // A group outlasts the child for as long as one of its descendants runs.
  if (child.pid === undefined || !(ownsGroup || isRunning(child))) return
  try {
    if (onWindows) execFile("taskkill", ["/pid", String(child.pid), "/T", "/F"], () => child.kill(signal))
    else process.kill(ownsGroup ? -child.pid : child.pid, signal)
  } catch {} // nothing is left to end
}

const childOf = (child: ChildProcess, inForeground: boolean): Child => {
  const ending = endingOf(child, inForeground)
  return {
    pid: child.pid ?? 0,
    ending,
    isRunning: Effect.sync(() => isRunning(child)),
    kill: (signal) =>
      Effect.suspend(() => {
        send(child, leadsGroup(inForeground), signal as NodeJS.Signals)
        return Effect.asVoid(ending)
      }),
    feed: feedOf(child.stdin),
    stdout: readerOf(child.stdout),
    stderr: readerOf(child.stderr)
  }
}

const start = (run: typeof spawn, launch: Launch): Effect.Effect<Child, LaunchError> =>
  Effect.callback((resume) => {
    const { command, args, env, shell = false, inForeground } = launch
    const cwd = unlessInherited(launch.cwd)
    const stdin = launch.stdin === "terminal" ? keyboard() : launch.stdin
    const stdio: StdioOptions = [stdin, launch.stdout === "stderr" ? 2 : launch.stdout, launch.stderr]
    const detached = leadsGroup(inForeground)
    try {
      // For a missing cwd, Node would report the program as missing.
      if (cwd !== undefined) accessSync(cwd)
      const child = run(command, args, { cwd, env, shell, stdio, detached })
      child.on("error", (error) => resume(Effect.fail(error)))
      if (child.pid !== undefined) resume(Effect.succeed(childOf(child, inForeground)))
    } catch (error) {
      resume(Effect.fail(error as LaunchError))
    } finally {
      if (typeof stdin === "number") closeSync(stdin)
    }
  })

const hasFailed = ({ status, signal }: Ending): boolean => status !== 0 && signal === undefined

/** As the platform's executor does, this spares the descendants of a child that succeeded, such as a daemon. */
const release = (child: Child): Effect.Effect<void> =>
  Effect.gen(function* () {
    if ((yield* child.isRunning) || hasFailed(yield* child.ending)) yield* child.kill("SIGTERM")
  })

/** A child in this process's group has none of its own to signal, so its descendants are looked up. */
const releaseInGroup = (child: Child): Effect.Effect<void> =>
  Effect.gen(function* () {
    if (!(yield* child.isRunning)) return
    const family = familyOf(({ pid }) => pid === child.pid)
    // Without /proc and `ps` nothing is found, not even the child.
    yield* family.length === 0 ? child.kill("SIGTERM") : Effect.andThen(endAll(family), child.ending)
  })

export const launch: Launcher = (given) =>
  Effect.acquireRelease(
    Effect.flatMap(spawner, (run) => start(run, given)),
    given.inForeground && !onWindows ? releaseInGroup : release
  )
