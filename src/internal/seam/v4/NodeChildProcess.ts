/** The service for real children: the copy of the platform's that is built into dist, told of the world. */
import * as NodeChildProcessSpawner from "@effect/platform-node-shared/NodeChildProcessSpawner"
import type { Context } from "effect/Context"
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import * as ChildProcess from "effect/process/ChildProcess"
import * as Spawner from "effect/process/ChildProcessSpawner"
import type { Spawning, Surroundings } from "../child.js"
import { envOf } from "./ChildProcess.js"
import type { Spawner as Service } from "./Services.js"

/** The `cwd` that has a child run in a directory. */
type CwdFor = (directory: string) => string | undefined

const placed = (command: ChildProcess.Command, around: Surroundings, cwdFor: CwdFor): ChildProcess.Command =>
  command._tag === "PipedCommand"
    ? ChildProcess.pipeTo(placed(command.left, around, cwdFor), placed(command.right, around, cwdFor), command.options)
    : ChildProcess.make(command.command, command.args, {
        ...command.options,
        cwd: cwdFor(around.resolve(command.options.cwd ?? ".")),
        env: envOf(command.options, around),
        extendEnv: false,
        ...(around.inForeground && { detached: command.options.detached ?? false, windowsHide: false })
      })

/** The layer holds no resource, so the service outlives the effect that built it. */
export const make = ({ surroundings }: Spawning, world: Context<never>, cwdFor: CwdFor): Effect.Effect<Service> =>
  Spawner.ChildProcessSpawner.useSync((node) =>
    Spawner.make((command) => Effect.flatMap(surroundings, (around) => node.spawn(placed(command, around, cwdFor))))
  ).pipe(
    Effect.provide(NodeChildProcessSpawner.layer, { local: true }),
    Effect.provideContext(world as Context<FileSystem | Path>)
  )
