import { Command, Flag, Stdio } from "effect-halyard"

export const makeCommand = (name) => {
  const flags = {}
  for (let n = 0; n < 10; n++) flags[`flag${n}`] = Flag.string(`flag${n}`).pipe(Flag.withDefault("none"))
  return Command.make(name, flags).pipe(
    Command.withHandler(({ flag0, flag9 }) => Stdio.printLine(`${name} ${flag0} ${flag9}`))
  )
}
