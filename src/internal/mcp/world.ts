/** The world of a program whose stdin and stdout carry the protocol. Loaded on first use. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { currentContext } from "#seam/Fiber"
import * as Scope from "#seam/Scope"
import type { Work } from "../chain/found.js"
import { Host } from "../io/host.js"
import { type Reader, Stdio, type StdioService, type Writer } from "../io/services.js"
import { divertProcess, type Streams } from "../node/divert.js"
import { NoInput } from "../prompt/noInput.js"
import { addServices, inContext, type RunState, runOf } from "../run/state.js"
import type { Launcher } from "../seam/child.js"
import { draining } from "../seam/draining.js"

/** The streams that are the protocol's alone. */
export const Wire = Context.Reference("effect-halyard/McpWire", { defaultValue: (): Streams | undefined => undefined })

/** The stdout of the call that a fiber belongs to. */
export const CallOutput = Context.Reference("effect-halyard/McpOutput", {
  defaultValue: (): Writer | undefined => undefined
})

const emptyStdin: Reader = {
  isTerminal: false,
  read: Effect.succeed(undefined),
  unread: () => {},
  setRawMode: () => {}
}

export const writerTo = (write: Writer["write"], unsafeWrite: Writer["unsafeWrite"]): Writer => ({
  isTerminal: false,
  size: undefined,
  onWrite: () => () => {},
  onResize: () => () => {},
  write,
  unsafeWrite
})

/** A writer for Halyard's own text, and what it has got so far. */
export const textKeeper = (): { readonly writer: Writer; readonly kept: () => string } => {
  let text = ""
  const keep = (data: string | Uint8Array): void => {
    text += data
  }
  return { writer: writerTo((data) => Effect.sync(() => keep(data)), keep), kept: () => text }
}

export const withStdout = (io: StdioService, stdout: Writer): StdioService => ({
  stdin: emptyStdin,
  stdout,
  stderr: io.stderr,
  path: io.path,
  runtime: io.runtime,
  get cwd() {
    return io.cwd
  }
})

const eachChunk = <E>(
  read: Reader["read"],
  take: (bytes: Uint8Array) => Effect.Effect<void, E>
): Effect.Effect<void, E> =>
  Effect.flatMap(read, (bytes) =>
    bytes === undefined ? Effect.void : Effect.flatMap(take(bytes), () => eachChunk(read, take))
  )

const inMemory = ({ stdin, stdout }: StdioService): Streams => ({
  listen: (receive) =>
    eachChunk(stdin.read, (bytes) => Effect.try({ try: () => receive(bytes), catch: (error) => error })),
  write: async (text) => stdout.unsafeWrite(text)
})

/** A child that would inherit stdin gets none, and what it prints goes where its fiber's own output goes. */
const detaching =
  (launch: Launcher, own: StdioService): Launcher =>
  (given) =>
    Effect.gen(function* () {
      const inherits = given.stdout === "inherit"
      const stdin = given.stdin === "pipe" ? "pipe" : "ignore"
      const child = yield* launch({ ...given, stdin, stdout: inherits ? "pipe" : given.stdout, inForeground: false })
      if (!inherits) return child
      const { stdout } = Context.getOrElse(yield* Effect.context<never>(), Stdio, () => own)
      const drained = yield* draining(eachChunk(child.stdout, stdout.write))
      return { ...child, stdout: Effect.succeed(undefined), ending: Effect.tap(child.ending, () => drained) }
    })

/** Before any layer is built, so that not even a layer's start can write on the wire. */
export function* claimStdio(state: RunState): Work<void> {
  const { io } = state.run
  const host = yield* Host
  const diverted = withStdout(io, writerTo(io.stderr.write, io.stderr.unsafeWrite))
  const print = (data: string | Uint8Array): void =>
    (Context.get(currentContext(), CallOutput) ?? io.stderr).unsafeWrite(data)
  const ofProcess = Effect.acquireRelease(
    Effect.sync(() => divertProcess(print)),
    ({ undo }) => Effect.sync(undo)
  )
  const wire: Streams = host.isReal ? yield* Scope.provide(ofProcess, state.scope) : inMemory(io)
  const apart: Host = {
    ...host,
    launch: detaching(host.launch, diverted),
    stepAside: Effect.void,
    openTty: Effect.succeed(undefined),
    keepsStdio: true
  }
  addServices(
    state,
    Context.make(Stdio, diverted).pipe(Context.add(Host, apart), Context.add(Wire, wire), Context.add(NoInput, true))
  )
  state.run = yield* inContext(state, runOf(state.run.line))
}
