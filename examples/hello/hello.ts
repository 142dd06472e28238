import { Arg, Command, Flag, Stdio } from "effect-halyard"

export const hello = Command.make("hello", {
  name: Arg.string("name").pipe(Arg.withDefault("world")),
  loud: Flag.boolean("loud").pipe(Flag.withDescription("Shout"))
}).pipe(
  Command.withHandler(({ name, loud }) => Stdio.printLine(loud ? `HELLO, ${name.toUpperCase()}!` : `Hello, ${name}.`))
)
