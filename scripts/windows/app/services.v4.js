// services.js, for Effect 4.
import * as ChildProcess from "effect/process/ChildProcess"

export { Path } from "effect/Path"

export const spawn = ([program, ...args]) => ChildProcess.make(program, args)
