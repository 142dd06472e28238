/** The platform's other services, without the import of their modules. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Path } from "effect/Path"
import type { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
import type { Stdio } from "effect/Stdio"
import type { Terminal } from "effect/Terminal"
import { deferredService } from "../deferred.js"
import { deferredSink, deferredStream } from "./Channel.js"
import { byKey } from "./Context.js"

export type Spawner = ChildProcessSpawner["Service"]
/** The services beyond `World` that `Node` and `Testing` provide: Path, Terminal, children and Effect's own Stdio. */
export type Platform = Path | Terminal | ChildProcessSpawner | Stdio

export interface Parts {
  readonly path: Omit<Path, "~effect/Path" | "resolveWithin">
  readonly spawner: Effect.Effect<Spawner>
  readonly streams: Effect.Effect<{ readonly terminal: Terminal; readonly stdio: Stdio }>
}

const brand = (name: string): object => ({ [name]: name })

const pathOf = (path: Parts["path"]): Path => ({
  ...path,
  "~effect/Path": "~effect/Path",
  resolveWithin: (root, input) => {
    const candidate = path.resolve(root, input)
    const [first] = path.relative(root, candidate).split(path.sep)
    return path.parse(input).root !== "" || first === ".." ? Option.none() : Option.some(candidate)
  }
})

const stdioOf = (load: Effect.Effect<Stdio>): Stdio =>
  deferredService(
    load,
    {
      args: "effect",
      stdinIsTerminal: "effect",
      stdoutIsTerminal: "effect",
      stderrIsTerminal: "effect",
      stdout: deferredSink,
      stderr: deferredSink
    },
    { ...brand("~effect/Stdio"), stdin: deferredStream(Effect.map(load, ({ stdin }) => stdin)) }
  )

export const spawnerKey = "effect/process/ChildProcessSpawner"

export const contextOf = ({ path, spawner, streams }: Parts): Context.Context<Platform> =>
  Context.make(byKey<Path>("effect/Path"), pathOf(path)).pipe(
    Context.add(byKey<Stdio>("~effect/Stdio"), stdioOf(Effect.map(streams, ({ stdio }) => stdio))),
    Context.add(
      byKey<Terminal>("effect/Terminal"),
      deferredService(
        Effect.map(streams, ({ terminal }) => terminal),
        {
          columns: "effect",
          rows: "effect",
          size: "effect",
          readInput: "effect",
          readLine: "effect",
          display: "function"
        },
        brand("~effect/Terminal")
      )
    ),
    Context.add(
      Context.Service<ChildProcessSpawner, Spawner>(spawnerKey),
      deferredService(spawner, {
        spawn: "function",
        exitCode: "function",
        string: "function",
        lines: "function",
        streamString: deferredStream,
        streamLines: deferredStream
      })
    )
  )

/** A context's services by their keys. */
export const entriesOf = (context: Context.Context<never>): ReadonlyMap<string, unknown> => context.mapUnsafe
