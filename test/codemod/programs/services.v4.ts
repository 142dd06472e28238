// A program on effect/cli that gives services and checks values in each way that the codemod must tell apart.
import * as NodeServices from "@effect/platform-node/NodeServices"
import { Console, Context, Effect, Option } from "effect"
import { Argument, CliError, Command, Flag } from "effect/cli"

class Store extends Context.Service<Store, { readonly name: string }>()("Store") {}

const inputs = { name: Argument.String("name") }
type Input = { readonly name: string }

const showStore = () =>
  Effect.gen(function* () {
    yield* Console.log((yield* Store).name)
  })
const command = <Name extends string>(name: Name) => Command.make(name, inputs, showStore)

const load = ({ name }: Input) => Effect.succeed({ name })
const fixed = Effect.succeed({ name: "fixed" })
const traced = Effect.fn("traced")(function* ({ name }: Input) {
  return yield* load({ name })
})
const greet = ({ name }: Input) => Console.log(`hello ${name}`)
const storeOf = ({ name }: Input) => ({ name })

function declared() {
  return fixed
}

const providing = [
  command("named").pipe(Command.provideEffect(Store, load), Command.provideEffectDiscard(greet)),
  command("effect").pipe(Command.provideEffect(Store, fixed)),
  command("traced").pipe(Command.provideEffect(Store, traced)),
  Command.provideEffect(command("declared"), Store, declared),
  command("sync").pipe(Command.provideSync(Store, storeOf)),
  command("block").pipe(
    Command.provideEffect(Store, ({ name }) => {
      if (name === "") return fixed
      return Effect.succeed({ name: name.toUpperCase() })
    })
  ),
  command("typed").pipe(Command.provideSync(Store, ({ name }): Input => ({ name }))),
  command("inline").pipe(
    Command.provideEffect(
      Store,
      Effect.fnUntraced(function* ({ name }) {
        return yield* load({ name })
      })
    )
  )
] as const

const invalid = (value: string, expected: string) =>
  new CliError.InvalidValue({ option: "it", value, expected, kind: "flag" })

const parse = (value: string): Effect.Effect<string, CliError.InvalidValue> =>
  value === "bad" ? Effect.fail(invalid(value, "a good word")) : Effect.succeed(value)

const checks = {
  inline: Flag.String("inline").pipe(
    Flag.mapEffect((value) =>
      Effect.gen(function* () {
        if (value !== "bad") return value
        return yield* new CliError.InvalidValue({
          option: "inline",
          value,
          expected: "Expected a good word",
          kind: "flag"
        })
      })
    ),
    Flag.optional
  ),
  helper: Flag.String("helper").pipe(Flag.mapEffect(parse), Flag.optional),
  thrown: Flag.String("thrown").pipe(
    Flag.mapTryCatch(
      (text) => new URL(text === "bad" ? text : `x:${text}`).pathname,
      () => "expected a good word"
    ),
    Flag.optional
  ),
  none: Flag.String("none").pipe(
    Flag.filterMap(
      (text) => (text === "bad" ? Option.none() : Option.some(text)),
      () => "expected a good word"
    ),
    Flag.optional
  ),
  when: Flag.Date("when").pipe(Flag.withDefault(new Date(0))),
  out: Flag.Directory("out", { mustExist: true }).pipe(Flag.withDefault("gone")),
  tags: Flag.String("tag").pipe(Flag.atLeast(0), Flag.withDefault(["never"]), Flag.optional)
}

const check = Command.make("check", checks, (input) => Console.log(JSON.stringify(input)))

export const main = Command.make("services").pipe(
  Command.withSubcommands([...providing, check]),
  Command.run({ version: "1.0" }),
  Effect.provide(NodeServices.layer)
)
