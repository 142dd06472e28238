/** The tags of the services that stand between a program and its world. `Stdio` and `Env` publish them. */

import * as Context from "#seam/Context"
import type * as Effect from "#seam/Effect"
import { brand } from "../seam/copies.js"

/** Standard input. */
export interface Reader {
  readonly isTerminal: boolean
  /** The next bytes, or undefined at the end. */
  readonly read: Effect.Effect<Uint8Array | undefined>
  /** Hands back bytes that were read and not used; the next read gets them first. */
  readonly unread: (bytes: Uint8Array) => void
  /** Switches a terminal between single keys and echoed lines. */
  readonly setRawMode: (raw: boolean) => void
  /** @internal As `read`, but it takes nothing from the process's stdin beyond the end of a line. */
  readonly readSparingly?: Reader["read"]
  /** @internal What has been typed by now on a real terminal; undefined when there is no more. */
  readonly readTypedAhead?: Reader["read"]
}

/** Standard output or standard error. */
export interface Writer {
  readonly isTerminal: boolean
  /** The terminal's size; undefined when there is no terminal. */
  readonly size: { readonly columns: number; readonly rows: number } | undefined
  /** Waits while the reader is behind. */
  readonly write: (data: string | Uint8Array) => Effect.Effect<void>
  /** Writes without waiting, for loggers and redraws. */
  readonly unsafeWrite: (data: string | Uint8Array) => void
  /** Calls the listener ahead of each write, until the returned function is called. Progress makes room that way. */
  readonly onWrite: (listener: (data: string | Uint8Array) => void) => () => void
  /** Calls the listener when the terminal is resized, until the returned function is called. */
  readonly onResize: (listener: () => void) => () => void
  /** @internal Waits until what was written has left the process. */
  readonly flushed?: Effect.Effect<void>
}

/** The streams and the place that a program runs in. */
export interface StdioService {
  readonly stdin: Reader
  readonly stdout: Writer
  readonly stderr: Writer
  readonly cwd: string
  /** What runs the program, such as `node 22.1.0 linux-x64`. */
  readonly runtime: string
  /** The platform's path rules; `path.posix` and `path.win32` of Node fit. */
  readonly path: {
    readonly sep: string
    readonly resolve: (...parts: Array<string>) => string
    readonly dirname: (path: string) => string
  }
}

/**
 * The service of the standard streams and the working directory. Read it to learn whether a stream is a terminal, and
 * of what size.
 *
 * @example
 * ```ts
 * const mode = Command.make("mode", {}, () =>
 *   Effect.flatMap(Stdio.Stdio, ({ stdout }) => Stdio.printLine(stdout.isTerminal ? "a terminal" : "a pipe or a file"))
 * )
 * // $ mode
 * // a pipe or a file
 * ```
 * @see docs/running.md
 * @category services
 */
export class Stdio extends Context.Service<Stdio, StdioService>()("effect-halyard/Stdio") {}

/** The environment variables. */
export interface EnvService {
  readonly get: (name: string) => string | undefined
  readonly names: () => ReadonlyArray<string>
  /** @internal The home that the system has for the user, where no variable names one. */
  readonly accountHome?: () => string | undefined
}

/**
 * The tag of the environment. To replace the variables, use `Env.layer`: a service that you build by hand does not
 * change what Effect's `Config` reads.
 *
 * @example
 * ```ts
 * const vars = Command.make("vars", {}, () => Effect.flatMap(Env.Env, (env) => Stdio.printLine(env.names().join(" "))))
 * // $ LANG=C TZ=UTC vars
 * // LANG TZ
 * ```
 * @see docs/config.md
 * @category services
 */
export class Env extends Context.Service<Env, EnvService>()("effect-halyard/Env") {}

export { FileSystem } from "#seam/FileSystem"

/**
 * A standard stream that cannot be used any more. It is raised as a defect, so that printing has no typed error and
 * no `catchAll` or `retry` carries on writing; `Cli.main` reports it in one line.
 */
export class StreamFailure extends Error {
  /** The reader went away, which is no fault to report. */
  readonly brokenPipe: boolean
  constructor(message: string, brokenPipe = false) {
    super(message)
    this.brokenPipe = brokenPipe
  }
}
brand(StreamFailure, "StreamFailure")
