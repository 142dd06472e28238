/** What a world can do beyond its services. It is no requirement of a run, since an author may build a world too. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import type { Scope } from "#seam/Scope"
import type { Launcher } from "../seam/child.js"
import type { StdioService } from "./services.js"

/** Something that has changed the terminal. */
export interface Holder {
  /** Puts the terminal back, as the process stops or ends. */
  readonly leave: () => void
  /** Takes the terminal again. If no `leave` came before, other programs have used the terminal meanwhile. */
  readonly resume: () => void
}

export interface Host {
  /** It may reach the network. */
  readonly isReal: boolean
  /** Its stdin and stdout carry a protocol, so no child inherits them. */
  readonly keepsStdio?: true
  readonly launch: Launcher
  /** Tells the holder of Ctrl-Z, `fg` and the exit, until the returned function is called. */
  readonly hold: (holder: Holder) => () => void
  /** Flushes, and leaves stdin and Ctrl-C to a child while the scope lasts. */
  readonly stepAside: Effect.Effect<void, never, Scope>
  /** Does what Ctrl-Z does outside raw mode. */
  readonly suspend: () => void
  /** The controlling terminal, if there is one. */
  readonly openTty: Effect.Effect<Pick<StdioService, "stdin" | "stderr"> | undefined, never, Scope>
  readonly changeDirectory: (path: string) => void
  /** Lets signals through, if the process has been busy for long. */
  readonly letSignalsIn: () => Effect.Effect<void>
  /** Undefined where files have no owners by number. */
  readonly userId: () => number | undefined
  /** The owner of a file, or of a symbolic link itself; undefined where nothing is there. */
  readonly ownerOfName: (path: string) => number | undefined
  /** The exceptions that nothing caught, each given once. */
  readonly takeCrashes: () => ReadonlyArray<unknown>
  /** The status that the process will end with whatever the run gives, once a signal or such an exception has come. */
  readonly forcedStatus: () => number | undefined
}

export const idleHost: Host = {
  isReal: false,
  launch: () => Effect.fail(new Error("this world starts no programs")),
  hold: () => () => {},
  stepAside: Effect.void,
  suspend: () => {},
  openTty: Effect.succeed(undefined),
  changeDirectory: () => {
    throw new Error("Halyard: only the worlds of Node and Testing can change their directory")
  },
  letSignalsIn: () => Effect.void,
  userId: () => undefined,
  ownerOfName: () => undefined,
  takeCrashes: () => [],
  forcedStatus: () => undefined
}

export const Host = Context.Reference("effect-halyard/Host", { defaultValue: (): Host => idleHost })

/** True within `Stdio.handOver`. */
export const IsHandedOver = Context.Reference("effect-halyard/IsHandedOver", { defaultValue: (): boolean => false })
