// How a program is written on @effect/cli.
import { createRequire } from "node:module"
import { join } from "node:path"
import { major } from "../../process.js"

// The package does not export its words.
const primitives = join(major.home, "node_modules/@effect/cli/dist/cjs/internal/primitive.js")
const { trueValues, falseValues } = createRequire(import.meta.url)(primitives)

const named = (member, options = "") => ({
  flag: (name) => `Options.${member}("${name}"${options && `, { ${options} }`})`,
  arg: (name) => `Args.${member}({ name: "${name}", ${options} })`
})

export const library = {
  imports: `
    import { Args, Command, HelpDoc, Options, ValidationError } from "@effect/cli"
    import * as NodeContext from "@effect/platform-node/NodeContext"
    import { Config, Effect, Option, pipe, Schema } from "effect"
    export const provide = (run) => Effect.provide(run, NodeContext.layer)`,
  booleanWords: [...trueValues.literals, ...falseValues.literals],
  modules: { flag: "Options", arg: "Args" },
  constructors: {
    text: [named("text"), { arg: () => "Args.text()" }],
    secret: [named("redacted")],
    integer: [named("integer")],
    float: [named("float")],
    date: [named("date")],
    switch: [
      { flag: named("boolean").flag },
      { flag: (name) => named("boolean", `aliases: ["${name}-too"]`).flag(name) }
    ],
    choice: [
      { flag: (name) => `Options.choice("${name}", ["red", "no"])` },
      {
        flag: (name) => `Options.choiceWithValue("${name}", [["red", 1], ["no", 2]])`,
        arg: (name) => `Args.choice([["red", 1], ["no", 2]], { name: "${name}" })`
      }
    ],
    pairs: [{ flag: named("keyValueMap").flag }],
    file: [named("file"), named("file", 'exists: "yes"')],
    directory: [named("directory"), named("directory", 'exists: "yes"'), { arg: named("path").arg }]
  },
  configs: { text: "string", integer: "integer", switch: "boolean" },
  counts: { both: [["repeated"], ["atLeast", "0"], ["atLeast", "1"], ["atMost", "2"], ["between", "1, 2"]] },
  repeatsBareFlagsOnly: true,
  steps: {
    both: [
      ["map", "(value) => [value]"],
      ["withSchema", "Schema.Unknown"],
      ["withDescription", '"About it"'],
      ["mapTryCatch", '(value) => ({ value }), () => HelpDoc.p("no")']
    ],
    flag: [
      ["withPseudoName", '"it"'],
      ["filterMap", 'Option.liftPredicate((value) => value !== "b"), "not b"'],
      [
        "mapEffect",
        '(v) => v === "b" ? Effect.fail(ValidationError.invalidValue(HelpDoc.p("not b"))) : Effect.succeed(v)'
      ]
    ],
    arg: [["mapEffect", '(v) => v === "b" ? Effect.fail(HelpDoc.p("not b")) : Effect.succeed(v)']]
  },
  /** An Effect of what a subcommand sees of the commands above. */
  above: "root",
  global: undefined,
  alias: undefined,
  run: (root) => `Command.run(${root}, { name: "App", version: "1.0" })(["node", "app", ...argv])`
}
