/** A child process in terms that both majors can wrap as their own, and that both worlds can start. */
import type { Effect } from "effect/Effect"
import type { Scope } from "effect/Scope"

export type Route = "pipe" | "inherit" | "ignore"

export interface Launch {
  readonly command: string
  readonly args: ReadonlyArray<string>
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  readonly shell?: boolean | string | undefined
  /** `"terminal"` is the person's keyboard, even where stdin is data. */
  readonly stdin: Route | "terminal"
  /** `"stderr"` is this process's. */
  readonly stdout: Route | "stderr"
  readonly stderr: Route
  /** It stays in this process's group, so that the terminal's keys reach it. */
  readonly inForeground: boolean
}

/** As a shell gives it: the exit code, or 128 and the signal's number. */
export interface Ending {
  readonly status: number
  readonly signal?: string | undefined
  /** The person pressed Ctrl-C while it had the terminal. */
  readonly sawCtrlC?: boolean
}

export interface Child {
  readonly pid: number
  readonly ending: Effect<Ending>
  readonly isRunning: Effect<boolean>
  /** Waits for the end. */
  readonly kill: (signal: string) => Effect<void>
  /** Gives the function that writes the child's input, which ends with the scope. What the child does not take is dropped. */
  readonly feed: Effect<(bytes: Uint8Array) => Effect<void>, never, Scope>
  /** The next bytes; undefined at the end, and for a stream that is no pipe. */
  readonly stdout: Effect<Uint8Array | undefined>
  readonly stderr: Effect<Uint8Array | undefined>
}

/** Why a child did not start, as Node says it: `code` is `ENOENT` and its like, and `path` the program or folder. */
export interface LaunchError extends Error {
  readonly code?: string | undefined
  readonly path?: string | undefined
  /** `access` where the folder is to blame. */
  readonly syscall?: string | undefined
}

/** When the scope closes the child is ended, and so is what a failed child has left running. */
export type Launcher = (launch: Launch) => Effect<Child, LaunchError, Scope>

/** What a child gets unless its command says otherwise. */
export type Surroundings = Pick<Launch, "cwd" | "env" | "inForeground"> & {
  readonly resolve: (path: string) => string
  /** Set where a child may inherit neither stdin nor stdout. It takes what such a child prints. */
  readonly print?: ((bytes: Uint8Array) => Effect<void>) | undefined
}

/** How a world starts children. */
export interface Spawning {
  readonly surroundings: Effect<Surroundings>
  readonly launch: Launcher
}

export const missing = (path: string): LaunchError =>
  Object.assign(new Error(`spawn ${path} ENOENT`), { code: "ENOENT", path })
