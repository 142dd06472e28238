/** Runs a world's fakes in place of programs. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import type { Disk } from "../disk/disk.js"
import { Env, Stdio } from "../io/services.js"
import type { Platform } from "../platform/services.js"
import type { World } from "../prompt/world.js"
import { type Launch, type Launcher, missing } from "../seam/child.js"
import { fakeChild, type Outcome } from "./fakeChild.js"
import { errorAtStart, isFoundWithoutPath } from "./starting.js"

/** A program that was started. */
export interface Spawned {
  readonly command: string
  readonly args: ReadonlyArray<string>
  readonly cwd: string
}

/** What a fake program is given. */
export interface Call {
  readonly args: ReadonlyArray<string>
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  /** All of its input. The world's own stdin is used up only by a fake that looks at this. */
  readonly stdin: string
}

/** A fake program. As an Effect it may use the world's files and sleep, and its failure is a defect of the test. */
export type Fake = (
  call: Call
  // biome-ignore lint/suspicious/noConfusingVoidType: a fake that only writes a file returns nothing
) => Outcome | void | Effect.Effect<Outcome | void, unknown, World | Platform>

export type Fakes = Readonly<Record<string, Fake>>

/** The fake for a program's name or path. */
export const fakeFor = (fakes: Fakes, disk: Disk, command: string): Fake | undefined => {
  const name = command.split(disk.paths.sep === "/" ? "/" : /[\\/]/).at(-1) ?? ""
  const key = [command, name, name.replace(/\.(exe|cmd|bat|com)$/i, "")].find((other) => Object.hasOwn(fakes, other))
  return key === undefined ? undefined : fakes[key]
}

const throughShell = (launch: Launch): Launch =>
  launch.shell
    ? {
        ...launch,
        command: launch.shell === true ? "sh" : launch.shell,
        args: ["-c", [launch.command, ...launch.args].join(" ")]
      }
    : launch

export const fakeLauncher =
  (fakes: Fakes, disk: Disk, spawned: Array<Spawned>, world: () => Context.Context<World | Platform>): Launcher =>
  (given) =>
    Effect.gen(function* () {
      const launch = throughShell(given)
      const { command, args, cwd, env } = launch
      const context = Context.merge(world(), yield* Effect.context<never>())
      const fake = fakeFor(fakes, disk, command)
      const error = errorAtStart(disk, launch)
      if (error !== undefined) return yield* Effect.fail(error)
      // A command that drops PATH would not find its program. That can be checked only if the world has a PATH.
      const hasLostPath = env.PATH === undefined && Context.get(context, Env).get("PATH") !== undefined
      const isOutOfReach = hasLostPath && !isFoundWithoutPath(disk, command)
      if (fake === undefined || isOutOfReach) return yield* Effect.fail(missing(command))
      const call = (input: () => string): Effect.Effect<Outcome> =>
        Effect.suspend(() => {
          const outcome = fake(Object.defineProperty({ args, cwd, env, stdin: "" }, "stdin", { get: input }))
          return Effect.isEffect(outcome) ? Effect.orDie(Effect.provide(outcome, context)) : Effect.succeed(outcome)
        }).pipe(Effect.map((outcome) => outcome ?? {}))
      return yield* fakeChild(1000 + spawned.push({ command, args, cwd }), launch, Context.get(context, Stdio), call)
    })
