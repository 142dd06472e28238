/** The `mcp` command: describes the tools, and answers until stdin ends. Loaded on first use. */
import * as FiberSet from "effect/FiberSet"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import { interruptUnsafe } from "#seam/Fiber"
import * as Layer from "#seam/Layer"
import { UsageError } from "../../CliError.js"
import * as ExitCode from "../../ExitCode.js"
import type { Work } from "../chain/found.js"
import { type CommandSpec, commandWith, type Task } from "../describe/command.js"
import { broken } from "../describe/param.js"
import { Host } from "../io/host.js"
import { imported, orIfMissing } from "../io/onDemand.js"
import { inputWait } from "../io/read.js"
import { Stdio, type StdioService, StreamFailure } from "../io/services.js"
import { CurrentFormat } from "../output/format.js"
import { warn } from "../output/problems.js"
import type { Level } from "../parse/line.js"
import { realizeTree } from "../parse/tree.js"
import type { Step } from "../run/fromValues.js"
import { Invocation } from "../run/invocation.js"
import { escapeLines } from "../text/escape.js"
import type { Setting } from "./call.js"
import { narrowed, type Served, servedBy } from "./catalog.js"
import { roundsFor } from "./rounds.js"
import type { Connection } from "./sdk.js"
import { type Tool, toolOf } from "./tools.js"
import { textKeeper, Wire, withStdout } from "./world.js"

export interface Options {
  readonly include: (path: ReadonlyArray<string>) => boolean
  readonly outputLimit: number
  readonly only: ReadonlyArray<string>
  readonly saysYes: boolean
}

const noSdk = {
  _tag: "MissingPackage",
  message: "mcp needs the package @modelcontextprotocol/server, version 2",
  hint: "npm install @modelcontextprotocol/server@2",
  exitCode: ExitCode.unavailable
}

// Not on demand as the other modules are, since `Cli.preload` loads no optional peer.
const sdk = orIfMissing(
  imported(() => import("./sdk.js")),
  Effect.fail(noSdk)
)

/** The commands that the line has named, down to the one that has `withMcp`. */
export function* chosen(
  above: ReadonlyArray<Level>,
  { include, only }: Pick<Options, "include" | "only">
): Work<ReadonlyArray<Served>> {
  const served = narrowed(servedBy(yield* realizeTree((above.at(-1) as Level).spec), include), only)
  return served instanceof UsageError ? yield* served : served
}

/**
 * The global flags of the server's line are in force around every call, and so is the lazy layer. A call has them neither
 * decoded nor built again.
 */
const stepsOf = (above: ReadonlyArray<Level>, { specs }: Served): Array<Step> => {
  const applied = new Set(
    above.flatMap(({ spec }) => spec.builtIns.filter(({ layer, flag }) => layer && flag.name !== "fields"))
  )
  return [...above.slice(0, -1).map(({ spec }) => spec), ...specs].map((spec, depth) => ({
    spec: commandWith(spec, {
      builtIns: spec.builtIns.filter((builtIn) => !applied.has(builtIn)),
      wrappers: spec.wrappers.filter((wrapper) => wrapper !== spec.lazyLayer)
    }),
    values: [...(above[depth]?.typed ?? [])]
  }))
}

function* toolsOf(above: ReadonlyArray<Level>, options: Options): Work<Array<Tool>> {
  const sources = { files: new Map(), known: new Map() }
  const tools: Array<Tool> = []
  const lacking = new Map<string, Array<string>>()
  for (const served of yield* chosen(above, options)) {
    const tool = yield* toolOf(served.name, stepsOf(above, served), sources)
    if (typeof tool !== "string") tools.push(tool)
    else lacking.set(tool, [...(lacking.get(tool) ?? []), served.name])
  }
  for (const [lack, names] of lacking)
    yield* warn({ message: `nothing gives ${lack}, so these tools are left out: ${names.join(", ")}` })
  return tools
}

/** What `--version` says under `--format json`, as that of `withVersion` does. */
const versionOf = (root: CommandSpec, io: StdioService): Task<string> => {
  const { writer, kept } = textKeeper()
  const apart = Context.make(Stdio, withStdout(io, writer)).pipe(Context.add(CurrentFormat, "json"))
  const action = root.builtIns.find(({ flag }) => flag.name === "version")?.action ?? Effect.void
  return Effect.map(
    Effect.exit(Effect.provideContext(action, apart)),
    () => /"version": "([^"\\]+)"/.exec(kept())?.[1] ?? "0.0.0"
  )
}

/** Milliseconds that a script which has sent its last request gets for the answers. */
const lastAnswersWait = 500

const untilIdle = ({ isIdle }: Connection): Task =>
  Effect.gen(function* () {
    // In real time, since `Clock` may be a test's.
    for (let waited = 0; waited < lastAnswersWait && !isIdle(); waited += 5) yield* inputWait(5)
    if (!isIdle()) yield* warn({ message: "stdin has closed, so the calls that still run are interrupted" })
  })

function* answer(above: ReadonlyArray<Level>, options: Options): Work<void> {
  const { run } = yield* Invocation
  const [io, host, wire = broken("mcp has no streams")] = [yield* Stdio, yield* Host, yield* Wire]
  const { connect } = yield* sdk
  const root = (above[0] as Level).spec
  const tools = yield* toolsOf(above, options)
  const runFork = yield* FiberSet.makeRuntime<unknown>()
  const fork: Setting["fork"] = (task, onEnd) => {
    const fiber = runFork(Effect.interruptible(task))
    fiber.addObserver((exit) => onEnd(exit._tag === "Success" ? exit.value : undefined))
    return () => interruptUnsafe(fiber)
  }
  const enter = roundsFor(
    { root, io, host, secrets: run.secrets, outputLimit: options.outputLimit, fork },
    options.saysYes
  )
  let onLoss: () => void
  const lost = new Promise<void>((resolve) => (onLoss = resolve))
  const service = {
    name: root.name,
    version: yield* versionOf(root, io),
    instructions: [root.description, root.details].filter(Boolean).join("\n\n"),
    tools,
    enter,
    write: (text: string) => wire.write(text).catch(() => onLoss()),
    onError: ({ message }: Error) => io.stderr.unsafeWrite(`warning: ${escapeLines(message)}\n`)
  }
  const connection = yield* Effect.acquireRelease(
    Effect.sync(() => connect(service)),
    ({ close }) => Effect.promise(close)
  )
  yield* Effect.raceFirst(
    Effect.andThen(wire.listen(connection.receive), untilIdle(connection)),
    Effect.andThen(
      Effect.promise(() => lost),
      Effect.die(new StreamFailure("the client has gone", true))
    )
  )
}

export const serve = (options: Options): Task =>
  Effect.flatMap(Invocation, ({ run, state }) => {
    if (state.layerFailure !== undefined) return Effect.failCause(state.layerFailure)
    const above = run.line.levels.slice(0, -1)
    const serving = Effect.scoped(Effect.gen(() => answer(above, options)))
    return Effect.provideFresh(serving, above[0]?.spec.lazyLayer?.() ?? Layer.empty)
  })
