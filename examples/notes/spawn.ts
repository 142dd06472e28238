// Each major of Effect has its own API for children. On Effect 4, spawn.v4.ts stands in for this file.
import * as Command from "@effect/platform/Command"

/** The child gets no input, so that a program which reads some does not wait for ever. */
export const spawn = (program: string, args: ReadonlyArray<string>, cwd: string) =>
  Command.start(Command.make(program, ...args).pipe(Command.workingDirectory(cwd), Command.feed("")))
