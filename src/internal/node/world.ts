/** The real world: the process's streams, environment and files. */
import type { ConfigProvider } from "#seam/ConfigProvider"
import type { Console } from "#seam/Console"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { envProvider } from "../io/env.js"
import { Host } from "../io/host.js"
import { onDemand } from "../io/onDemand.js"
import { Env, type EnvService, FileSystem, Stdio, type StdioService } from "../io/services.js"
import { type Platform, platformOf } from "../platform/services.js"
import { Prompt } from "../prompt/service.js"
import type { World } from "../run/requirements.js"
import { automatic } from "../terminal/layers.js"
import { accountHome, ownerOfName } from "./account.js"
import { path } from "./builtIns.js"
import { makeConsole } from "./console.js"
import { ownDirectory } from "./directory.js"
import { letSignalsIn } from "./eventLoop.js"
import { fileSystem } from "./fileSystem.js"
import { hold, suspend } from "./holders.js"
import { installLogs } from "./logs.js"
import { pathOf } from "./path.js"
import { makeReader, type NodeReader } from "./reader.js"
import { makeWriter, type NodeWriter } from "./writer.js"

const launchModule = onDemand("node/launch", () => import("./launch.js"))
const foregroundModule = onDemand("node/foreground", () => import("./foreground.js"))
const ttyModule = onDemand("node/tty", () => import("./tty.js"))
const spawnerModule = onDemand("node/spawner", () => import("./spawner.js"))

export interface NodeStdio extends StdioService {
  readonly stdin: NodeReader
  readonly stdout: NodeWriter
  readonly stderr: NodeWriter
}

const makeStdio = (): NodeStdio => ({
  stdin: makeReader(() => process.stdin),
  stdout: makeWriter("stdout", () => process.stdout),
  stderr: makeWriter("stderr", () => process.stderr),
  path,
  get runtime() {
    const name = ["bun", "deno"].find((other) => other in process.versions) ?? "node"
    return `${name} ${process.versions[name]} ${process.platform}-${process.arch}`
  },
  get cwd() {
    return ownDirectory()
  }
})

// `process.env` ignores case on Windows by itself.
const env: EnvService = {
  get: (name) => (Object.hasOwn(process.env, name) ? process.env[name] : undefined),
  names: () => Object.keys(process.env),
  accountHome
}

/** Waits until all output has left the process. */
export const drained = (io: NodeStdio): Effect.Effect<void> => Effect.andThen(io.stderr.drained, io.stdout.drained)

/** What has cut the run short from outside. */
interface ProcessEvents {
  /** The exceptions that nothing caught, and that have not been reported. */
  readonly crashes: Array<unknown>
  /** The status that follows from a signal, or else from such an exception. */
  status?: number
}

export interface NodeWorld {
  readonly io: NodeStdio
  readonly context: Context.Context<World | Platform>
  readonly events: ProcessEvents
  /** Those of the process's run, which an exception may quote even after that run. */
  readonly secrets: Set<string>
  readonly console: Console
  readonly configProvider: ConfigProvider
  /** Lets go of the process's streams. */
  readonly close: () => void
}

const hostOf = (io: NodeStdio, events: ProcessEvents): Host => ({
  isReal: true,
  launch: (launch) => Effect.flatMap(launchModule, (loaded) => loaded.launch(launch)),
  hold: (holder) => {
    // An Enter that was echoed would move the cursor, and the next draw would miss the rows above it.
    const stops = [hold(holder), io.stdin.withoutEcho()]
    return () => {
      for (const stop of stops) stop()
    }
  },
  stepAside: Effect.gen(function* () {
    const { relaySignals } = yield* foregroundModule
    yield* Effect.acquireRelease(Effect.sync(io.stdin.stepAside), (undo) => Effect.sync(undo))
    yield* relaySignals
    yield* Effect.andThen(io.stdout.flushed, io.stderr.flushed)
  }),
  suspend,
  openTty: Effect.flatMap(ttyModule, ({ openTty }) => openTty(io)),
  changeDirectory: (directory) => {
    process.chdir(directory)
    // A shell that is started as a child takes its directory's name from this variable.
    if (process.env.PWD !== undefined) process.env.PWD = directory
  },
  letSignalsIn,
  userId: () => process.geteuid?.(),
  ownerOfName,
  takeCrashes: () => events.crashes.splice(0),
  forcedStatus: () => events.status
})

export const openWorld = (argv: ReadonlyArray<string>): NodeWorld => {
  const io = makeStdio()
  const events: ProcessEvents = { crashes: [] }
  installLogs()
  const spawner = Effect.flatMap(spawnerModule, ({ spawnerIn }) => spawnerIn(context))
  const context: NodeWorld["context"] = platformOf(io, argv, { path: pathOf(path), spawner }).pipe(
    Context.add(Stdio, io),
    Context.add(Env, env),
    Context.add(FileSystem, fileSystem),
    Context.add(Prompt, automatic),
    Context.add(Host, hostOf(io, events))
  )
  return {
    io,
    context,
    events,
    secrets: new Set(),
    console: makeConsole(io),
    configProvider: envProvider(env),
    close: () => {
      io.stdout.release()
      io.stderr.release()
    }
  }
}
