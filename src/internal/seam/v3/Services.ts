/** The platform's other services, without the import of their modules. */
import * as Context from "effect/Context"
import { type Effect, map } from "effect/Effect"
import { deferredService } from "../deferred.js"
import { deferredStream } from "./Channel.js"
import { byKey } from "./Context.js"
import type { CommandExecutor, Path, Terminal } from "./platformTypes.js"

export type Spawner = CommandExecutor
/** The services beyond `World` that `Node` and `Testing` provide: Path, Terminal and children. */
export type Platform = Path | Terminal | CommandExecutor

export interface Parts {
  readonly path: Omit<Path, symbol>
  readonly spawner: Effect<Spawner>
  readonly streams: Effect<{ readonly terminal: Terminal }>
}

const brand = (name: string): object => ({ [Symbol.for(name)]: Symbol.for(name) })

export const spawnerKey = "@effect/platform/CommandExecutor"

export const contextOf = ({ path, spawner, streams }: Parts): Context.Context<Platform> =>
  Context.make(byKey<Path>("@effect/platform/Path"), { ...brand("@effect/platform/Path"), ...path } as Path).pipe(
    Context.add(
      byKey<Terminal>("@effect/platform/Terminal"),
      deferredService(
        map(streams, ({ terminal }) => terminal),
        {
          columns: "effect",
          rows: "effect",
          isTTY: "effect",
          readInput: "effect",
          readLine: "effect",
          display: "function"
        }
      )
    ),
    Context.add(
      byKey<Spawner>(spawnerKey),
      deferredService(
        spawner,
        {
          start: "function",
          exitCode: "function",
          string: "function",
          lines: "function",
          stream: deferredStream,
          streamLines: deferredStream
        },
        brand(spawnerKey)
      )
    )
  )

/** A context's services by their keys. */
export const entriesOf = (context: Context.Context<never>): ReadonlyMap<string, unknown> => context.unsafeMap
