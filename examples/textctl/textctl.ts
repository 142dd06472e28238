// Subcommands under a root flag, over files, stdin and Random.

import * as Effect from "effect/Effect"
import * as Random from "effect/Random"
import * as Stream from "effect/Stream"
import { Arg, Cli, Command, Flag, Stdio } from "effect-halyard"

const root = Command.make("textctl", {
  verbose: Flag.boolean("verbose").pipe(Flag.withAlias("v"), Flag.withDescription("Say what is being done"))
})

const note = (text: string) =>
  Effect.flatMap(Command.input(root), ({ verbose }) => (verbose ? Stdio.printError(text) : Effect.void))

const cat = Command.make("cat", { files: Arg.file("file").pipe(Arg.repeated(), Arg.withDefault(["-"])) }).pipe(
  Command.withDescription("Print files, or stdin for -"),
  Command.withHandler(({ files }) =>
    Effect.gen(function* () {
      const fs = yield* Stdio.fileSystem
      for (const file of files) {
        yield* note(`reading ${file}`)
        yield* file === "-" ? Stream.run(Stdio.stdin, Stdio.stdout) : Stream.run(fs.stream(file), Stdio.stdout)
      }
    })
  )
)

const rotate = (byte: number): number => {
  const letter = (byte | 32) - 97
  return letter >= 0 && letter < 26 ? byte + (letter < 13 ? 13 : -13) : byte
}

const rot13 = Command.make("rot13").pipe(
  Command.withDescription("Rotate the letters of stdin by 13"),
  Command.withHandler(() => Stream.runForEach(Stdio.stdin, (bytes) => Stdio.print(bytes.map(rotate))))
)

const proverb = Command.make("proverb").pipe(
  Command.withDescription("Print a random proverb"),
  Command.withHandler(() =>
    Random.choice([
      "Any port in a storm.",
      "A rising tide lifts all boats.",
      "Time and tide wait for no one."
    ] as const).pipe(Effect.flatMap(Stdio.printLine))
  )
)

const riddle = Command.make("riddle").pipe(
  Command.withDescription("proverb | rot13, in one process"),
  Command.withHandler(() => Stdio.pipe(Cli.run(proverb, []), Cli.run(rot13, [])))
)

export const textctl = root.pipe(Command.withSubcommands([cat, rot13, proverb, riddle]))
