// Each major of Effect has its own API for children. On Effect 4, spawn.v4.ts stands in for this file.
import * as Command from "@effect/platform/Command"

export const spawn = (program: string, args: ReadonlyArray<string>, cwd: string) =>
  Command.start(Command.make(program, ...args).pipe(Command.workingDirectory(cwd)))
