// The platform's services on Effect 3.
import * as Command from "@effect/platform/Command"

export { Path } from "@effect/platform/Path"

export const spawn = (argv) => Command.start(Command.make(...argv))
