/** Builds a whole world in memory. */

import * as ChildProcess from "#seam/ChildProcess"
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { ensureLogger } from "#seam/Logger"
import { seededScoped } from "#seam/Random"
import { defaultsScoped } from "#seam/Runtime"
import { spawnerKey } from "#seam/Services"
import { spawningIn } from "../children/surroundings.js"
import { contentOf, type Disk } from "../disk/disk.js"
import { diskOf } from "../disk/diskOf.js"
import { fileSystemOf } from "../disk/fileSystem.js"
import { envOf, envProvider } from "../io/env.js"
import { Host, idleHost } from "../io/host.js"
import { Importer, supply } from "../io/onDemand.js"
import { toText } from "../io/read.js"
import { Env, FileSystem, Stdio, type StdioService } from "../io/services.js"
import { makeConsole } from "../node/console.js"
import { installLogs } from "../node/logs.js"
import { pathOf } from "../node/path.js"
import { type Platform, platformOf, yieldingTo } from "../platform/services.js"
import { openScript } from "../prompt/scripted.js"
import { Prompt } from "../prompt/service.js"
import type { World as Services } from "../run/requirements.js"
import { automatic } from "../terminal/layers.js"
import { outsideTestTime } from "./clock.js"
import { type Fakes, fakeFor, fakeLauncher, type Spawned } from "./commands.js"
import { everyModule } from "./everyModule.js"
import { memoryReader, memoryWriter } from "./streams.js"

/** What a run finds around it. Whatever is left out is empty. */
export interface World<Provided = never, E = never, Lazy = never> {
  /** The variables, for Halyard and for Effect's `Config`. There is no `HOME` unless you give one. */
  readonly env?: Readonly<Record<string, string | undefined>>
  /** Text or bytes by path, absolute or from `cwd`. A path that ends in a slash is a folder. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>
  /** The working directory; `/` when omitted. */
  readonly cwd?: string
  readonly stdin?: string | Uint8Array
  /**
   * One for each prompt, in order: text, a boolean, a choice's value or label, or a list of those. With answers,
   * missing values are asked for too. A prompt that refuses an answer takes the next. Running out of answers, or
   * leaving some, fails the test.
   */
  readonly answers?: ReadonlyArray<unknown>
  /**
   * Makes all three streams a terminal with colour, 80 by 24 unless told. `keys` are as a terminal sends them:
   * `["abc", "\r", "\x1b[B"]` is text, Enter and Down.
   */
  readonly terminal?: {
    readonly columns?: number
    readonly rows?: number
    readonly keys?: string | ReadonlyArray<string>
  }
  /** As that of `Node.runMain`, for `Testing.run`. The terminal's `keys` then stay out of a `stdin` that holds data. */
  readonly terminalPrompts?: boolean
  /** The seed of `Random`; 0 when omitted. */
  readonly seed?: number | string
  /** With `"windows"`, paths have drives and backslashes, and the case of a variable's name does not count. */
  readonly platform?: "posix" | "windows"
  /** Fake programs by name. Any other program is not found. */
  readonly commands?: Fakes
  /** Services from outside the command tree, as `Node.runMain` takes them. */
  readonly layer?: Layer.Layer<Provided, E, Services | Platform>
  /** A layer that is imported only when a handler is to run. `Testing.layer` runs no command, and so builds it at once. */
  readonly lazyLayer?: () => Promise<Layer.Layer<Lazy, E, Services | Platform | NoInfer<Provided>>>
}

/** What a run has left behind. */
export interface Captured {
  readonly stdout: string
  /** Logs are here too. */
  readonly stderr: string
  /** Both streams, in the order written. */
  readonly output: string
  /** The programs that were started, in order. */
  readonly spawned: ReadonlyArray<Spawned>
  /** Every file by its absolute path, as UTF-8. */
  readonly files: Readonly<Record<string, string>>
  /** The message of each prompt that took one of the `answers`. */
  readonly prompts: ReadonlyArray<string>
}

/** The service through which `Testing.captured` reads the world. */
export class Capture extends Context.Service<Capture, () => Captured>()("effect-halyard/Capture") {}

type Setting = Omit<World, "layer" | "lazyLayer">

/** With data on stdin, `Prompt.layerTty` takes the keys out of it for a keyboard of their own. */
const keyboardOf = ({ terminal, stdin: data, terminalPrompts }: Setting, io: StdioService): Host["openTty"] => {
  let keyboard = data === undefined ? io.stdin : undefined
  return Effect.gen(function* () {
    if (terminal === undefined) return undefined
    if (keyboard === undefined) {
      const keys = [terminal.keys ?? []].flat().filter((key) => key !== "")
      for (const _ of terminalPrompts ? [] : keys) yield* io.stdin.read
      keyboard = memoryReader(keys, true)
    }
    return { stdin: keyboard, stderr: io.stderr }
  })
}

const filesOf = (disk: Disk): Captured["files"] =>
  Object.fromEntries(
    [...disk.walk()].flatMap(([names, node]) =>
      node.type === "File" ? [[disk.paths.resolve(...names), toText([contentOf(node)])]] : []
    )
  )

export const worldLayer = (
  world: Setting,
  argv: ReadonlyArray<string>,
  keepOutput: boolean
): Layer.Layer<Services | Platform | Capture> =>
  Layer.effectContext(
    Effect.gen(function* () {
      supply(everyModule)
      installLogs()
      const { terminal, commands = {} } = world
      const disk = diskOf(world)
      // A file that has a fake is a program, so that a search of PATH finds it.
      for (const [names, node] of disk.walk()) if (fakeFor(commands, disk, names.at(-1) ?? "")) node.mode |= 0o111
      const size = terminal && { columns: terminal.columns ?? 80, rows: terminal.rows ?? 24 }
      let output = ""
      const keep = (text: string): void => {
        output += text
      }
      const io = {
        stdin: memoryReader(
          [(world.terminalPrompts && world.stdin !== undefined ? [] : terminal?.keys) ?? [], world.stdin ?? []].flat(),
          terminal !== undefined && world.stdin === undefined
        ),
        stdout: memoryWriter(size, keepOutput ? keep : undefined),
        stderr: memoryWriter(size, keepOutput ? keep : undefined),
        get cwd() {
          return disk.cwd
        },
        path: disk.paths,
        runtime: "test"
      }
      const spawned: Array<Spawned> = []
      const host: Host = {
        ...idleHost,
        launch: fakeLauncher(commands, disk, spawned, () => context),
        openTty: keyboardOf(world, io),
        changeDirectory: (path) => {
          disk.cwd = disk.node(path) && disk.slot(path).path
        }
      }
      const script = world.answers && (yield* openScript(world.answers, io.stderr.text))
      const env = envOf(world.env ?? {}, world.platform === "windows")
      const spawner = Effect.sync(() => ChildProcess.make(spawningIn(context)))
      const context: Context.Context<Services | Platform> = platformOf(io, argv, {
        path: pathOf(disk.paths),
        spawner
      }).pipe(
        Context.add(Stdio, io),
        Context.add(Env, env),
        Context.add(FileSystem, fileSystemOf(disk)),
        Context.add(Prompt, script?.service ?? automatic),
        Context.add(Host, host),
        Context.add(Importer, outsideTestTime)
      )
      const capture = (): Captured => ({
        stdout: io.stdout.text(),
        stderr: io.stderr.text(),
        output,
        files: filesOf(disk),
        prompts: [...(script?.asked ?? [])],
        spawned: [...spawned]
      })
      yield* ensureLogger
      const around = yield* Effect.context<never>()
      return yieldingTo(around, context, (key) => key !== spawnerKey || world.commands === undefined).pipe(
        Context.merge(yield* defaultsScoped({ console: makeConsole(io), configProvider: envProvider(env) })),
        Context.merge(yield* seededScoped(world.seed ?? 0)),
        Context.add(Capture, capture)
      )
    })
  ).pipe(Layer.fresh)
