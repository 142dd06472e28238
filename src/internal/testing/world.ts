/** Builds a whole world in memory. */

import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { seededScoped } from "#seam/Random"
import { defaultsScoped } from "#seam/Runtime"
import { envOf, envProvider } from "../io/env.js"
import { Importer, preload } from "../io/onDemand.js"
import { toText } from "../io/read.js"
import { Env, FileSystem, Stdio } from "../io/services.js"
import { makeConsole } from "../node/console.js"
import { openScript } from "../prompt/scripted.js"
import { Prompt } from "../prompt/service.js"
import type { World as Services } from "../run/requirements.js"
import { automatic } from "../terminal/layers.js"
import { outsideTestTime } from "./clock.js"
import { contentOf } from "./disk.js"
import { diskOf } from "./diskOf.js"
import { everyModule } from "./everyModule.js"
import { fileSystemOf } from "./fileSystem.js"
import { memoryReader, memoryWriter } from "./streams.js"

/** What a run finds around it. Whatever is left out is empty. */
export interface World {
  readonly env?: Readonly<Record<string, string | undefined>>
  /** By path, absolute or from `cwd`. A path that ends in a slash is a folder. */
  readonly files?: Readonly<Record<string, string | Uint8Array>>
  /** The root when omitted. */
  readonly cwd?: string
  readonly stdin?: string | Uint8Array
  /**
   * One for each prompt, in order: text, a boolean, a choice's value or label, or a list of those. With answers,
   * missing values are asked for. Running out of them, or leaving some, is a defect of the test.
   */
  readonly answers?: ReadonlyArray<unknown>
  /** Makes all three streams a terminal, 80 by 24 unless told. `keys` are raw, such as `"\r"` for Enter. */
  readonly terminal?: {
    readonly columns?: number
    readonly rows?: number
    readonly keys?: string | ReadonlyArray<string>
  }
  /** The seed of `Random`; 0 when omitted. */
  readonly seed?: number | string
  /** With `"windows"`, paths have drives and backslashes, and the case of a variable's name does not count. */
  readonly platform?: "posix" | "windows"
}

/** What a run has left behind. */
export interface Captured {
  readonly stdout: string
  readonly stderr: string
  /** Every file by its absolute path, as UTF-8. */
  readonly files: Readonly<Record<string, string>>
  /** The message of each prompt that took one of the `answers`. */
  readonly prompts: ReadonlyArray<string>
}

/** The service through which `Testing.captured` reads the world. */
export class Capture extends Context.Service<Capture, () => Captured>()("effect-halyard/Capture") {}

export const worldLayer = (world: World, keepOutput: boolean): Layer.Layer<Services | Capture> =>
  Layer.effectContext(
    Effect.gen(function* () {
      preload(everyModule)
      const { terminal } = world
      const disk = diskOf(world)
      const size = terminal && { columns: terminal.columns ?? 80, rows: terminal.rows ?? 24 }
      const io = {
        stdin: memoryReader(
          [terminal?.keys ?? [], world.stdin ?? []].flat(),
          terminal !== undefined && world.stdin === undefined
        ),
        stdout: memoryWriter(size, keepOutput),
        stderr: memoryWriter(size, keepOutput),
        cwd: disk.cwd,
        path: disk.paths,
        runtime: "test"
      }
      const script = world.answers && (yield* openScript(world.answers))
      const env = envOf(world.env ?? {}, world.platform === "windows")
      const defaults = yield* defaultsScoped({ console: makeConsole(io), configProvider: envProvider(env) })
      const random = yield* seededScoped(world.seed ?? 0)
      const capture = (): Captured => ({
        stdout: io.stdout.text(),
        stderr: io.stderr.text(),
        files: Object.fromEntries(
          [...disk.walk()].flatMap(([names, node]) =>
            node.type === "File" ? [[disk.paths.resolve(...names), toText([contentOf(node)])]] : []
          )
        ),
        prompts: [...(script?.asked ?? [])]
      })
      return Context.merge(defaults, random).pipe(
        Context.add(Stdio, io),
        Context.add(Importer, outsideTestTime),
        Context.add(Env, env),
        Context.add(FileSystem, fileSystemOf(disk)),
        Context.add(Prompt, script?.service ?? automatic),
        Context.add(Capture, capture)
      )
    })
  ).pipe(Layer.fresh)
