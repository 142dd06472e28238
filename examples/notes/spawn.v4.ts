// spawn.ts, for Effect 4.
import * as ChildProcess from "effect/process/ChildProcess"

export const spawn = (program: string, args: ReadonlyArray<string>, cwd: string) =>
  ChildProcess.make(program, args, { cwd, stdin: "ignore" })
