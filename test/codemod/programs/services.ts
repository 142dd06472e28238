// A program on @effect/cli that gives services and checks values in each way that the codemod must tell apart.
import { Args, Command, HelpDoc, Options, ValidationError } from "@effect/cli"
import * as NodeContext from "@effect/platform-node/NodeContext"
import { Console, Context, Effect, Option } from "effect"

class Store extends Context.Tag("Store")<Store, { readonly name: string }>() {}

const inputs = { name: Args.text({ name: "name" }) }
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

const invalid = (reason: string) => ValidationError.invalidValue(HelpDoc.p(reason))

const parse = (value: string): Effect.Effect<string, ValidationError.ValidationError> =>
  value === "bad" ? Effect.fail(invalid("expected a good word")) : Effect.succeed(value)

const checks = {
  inline: Options.text("inline").pipe(
    Options.mapEffect((value) =>
      Effect.gen(function* () {
        if (value !== "bad") return value
        return yield* Effect.fail(ValidationError.invalidValue(HelpDoc.p("expected a good word")))
      })
    ),
    Options.optional
  ),
  helper: Options.text("helper").pipe(Options.mapEffect(parse), Options.optional),
  thrown: Options.text("thrown").pipe(
    Options.mapTryCatch(
      (text) => new URL(text === "bad" ? text : `x:${text}`).pathname,
      () => HelpDoc.p("expected a good word")
    ),
    Options.optional
  ),
  none: Options.text("none").pipe(
    Options.filterMap((text) => (text === "bad" ? Option.none() : Option.some(text)), "expected a good word"),
    Options.optional
  ),
  when: Options.date("when").pipe(Options.withDefault(new Date(0))),
  out: Options.directory("out", { exists: "yes" }).pipe(Options.withDefault("gone")),
  tags: Options.text("tag").pipe(Options.atLeast(0), Options.withDefault(["never"]), Options.optional)
}

const check = Command.make("check", checks, (input) => Console.log(JSON.stringify(input)))

const app = Command.make("services").pipe(Command.withSubcommands([...providing, check]))

const cli = Command.run(app, { name: "Services", version: "1.0" })

export const main = Effect.suspend(() => cli(process.argv)).pipe(Effect.provide(NodeContext.layer))
