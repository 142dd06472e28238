/** The service for real children: the copy of the platform's that is built into dist, told of the world. */
import * as NodeChildProcessSpawner from "@effect/platform-node-shared/NodeChildProcessSpawner"
import type { Context } from "effect/Context"
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import * as ChildProcess from "effect/process/ChildProcess"
import * as Spawner from "effect/process/ChildProcessSpawner"
import type { Scope } from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Spawning, Surroundings } from "../child.js"
import { draining } from "../draining.js"
import { envOf } from "./ChildProcess.js"
import type { Spawner as Service } from "./Services.js"

/** The `cwd` that has a child run in a directory. */
type CwdFor = (directory: string) => string | undefined

type Handle = Spawner.ChildProcessHandle

const inherits = (option: unknown, descriptor: number): boolean =>
  [option, Object(option).stream].some((route) => route === "inherit" || route === descriptor)

const placed = (command: ChildProcess.Command, around: Surroundings, cwdFor: CwdFor): ChildProcess.Command =>
  command._tag === "PipedCommand"
    ? ChildProcess.pipeTo(placed(command.left, around, cwdFor), placed(command.right, around, cwdFor), command.options)
    : ChildProcess.make(command.command, command.args, {
        ...command.options,
        cwd: cwdFor(around.resolve(command.options.cwd ?? ".")),
        env: envOf(command.options, around),
        extendEnv: false,
        ...(around.inForeground &&
          !around.print && { detached: command.options.detached ?? false, windowsHide: false }),
        ...(around.print && inherits(command.options.stdin, 0) && { stdin: "ignore" }),
        ...(around.print && inherits(command.options.stdout, 1) && { stdout: "pipe" })
      })

const lastOf = (command: ChildProcess.Command): ChildProcess.StandardCommand =>
  command._tag === "PipedCommand" ? lastOf(command.right) : command

const printing = (handle: Handle, print: NonNullable<Surroundings["print"]>): Effect.Effect<Handle, never, Scope> =>
  Effect.map(draining(Stream.runForEach(handle.stdout, print)), (drained) =>
    Spawner.makeHandle({
      ...handle,
      stdout: Stream.empty,
      all: handle.stderr,
      exitCode: Effect.tap(handle.exitCode, drained),
      exitStatus: Effect.tap(handle.exitStatus, drained)
    })
  )

/** The layer holds no resource, so the service outlives the effect that built it. */
export const make = ({ surroundings }: Spawning, world: Context<never>, cwdFor: CwdFor): Effect.Effect<Service> =>
  Spawner.ChildProcessSpawner.useSync((node) =>
    Spawner.make((command) =>
      Effect.gen(function* () {
        const around = yield* surroundings
        const handle = yield* node.spawn(placed(command, around, cwdFor))
        return around.print && inherits(lastOf(command).options.stdout, 1)
          ? yield* printing(handle, around.print)
          : handle
      })
    )
  ).pipe(
    Effect.provide(NodeChildProcessSpawner.layer, { local: true }),
    Effect.provideContext(world as Context<FileSystem | Path>)
  )
