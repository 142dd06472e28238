// How a program is written on effect/cli.
import * as Schema from "effect/Schema"

const named = (member, rest = "") => ({
  flag: (name) => `Flag.${member}("${name}", ${rest})`,
  arg: (name) => `Argument.${member}("${name}", ${rest})`
})

const invalid = 'new CliError.InvalidValue({ option: "it", value: "b", expected: "not b", kind: "flag" })'

export const library = {
  imports: `
    import * as NodeServices from "@effect/platform-node/NodeServices"
    import { Config, ConfigProvider, Effect, Layer, Option, pipe, Schema } from "effect"
    import { Argument, CliError, Command, Flag, GlobalFlag } from "effect/cli"
    export const provide = (run) =>
      Effect.provide(run, Layer.merge(NodeServices.layer, ConfigProvider.layer(ConfigProvider.fromEnv())))`,
  booleanWords: [...Schema.TrueLiterals.literals, ...Schema.FalseLiterals.literals],
  modules: { flag: "Flag", arg: "Argument" },
  constructors: {
    text: [named("String")],
    secret: [named("Redacted")],
    integer: [named("Int")],
    float: [named("Finite")],
    date: [named("Date")],
    switch: [{ flag: named("Boolean").flag }],
    choice: [named("Literals", '["red", "no"]'), named("ChoiceWithValue", '[["red", 1], ["no", 2]]')],
    pairs: [{ flag: named("KeyValuePair").flag }],
    file: [named("File"), named("File", "{ mustExist: true }"), named("FileText")],
    directory: [named("Directory"), named("Directory", "{ mustExist: true }"), named("Path")]
  },
  configs: { text: "String", integer: "Int", switch: "Boolean" },
  counts: {
    both: [
      ["atLeast", "0"],
      ["atLeast", "1"],
      ["atMost", "2"],
      ["between", "1, 2"]
    ],
    arg: [
      ["variadic", ""],
      ["variadic", "{ min: 1 }"]
    ]
  },
  repeatsBareFlagsOnly: false,
  steps: {
    both: [
      ["map", "(value) => [value]"],
      ["withSchema", "Schema.Unknown"],
      ["withDescription", '"About it"'],
      ["withMetavar", '"it"'],
      ["filter", '(value) => value !== "b", () => "not b"'],
      ["filterMap", 'Option.liftPredicate((value) => value !== "b"), () => "not b"'],
      ["mapTryCatch", '(value) => ({ value }), () => "no"'],
      ["mapEffect", `(value) => value === "b" ? Effect.fail(${invalid}) : Effect.succeed(value)`]
    ],
    flag: [["withHidden"]]
  },
  /** An Effect of what a subcommand sees of the commands above. */
  above: "Loud",
  global: {
    declaration:
      'const Loud = GlobalFlag.Setting("loud")({ flag: Flag.Boolean("loud").pipe(Flag.withDefault(false)) })',
    step: "Command.withGlobalFlags([Loud])"
  },
  alias: 'Command.withAlias("plus")',
  run: (root) => `Command.runWith(${root}, { version: "1.0" })(argv)`
}
