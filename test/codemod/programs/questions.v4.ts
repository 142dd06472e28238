// A program on effect/cli that asks the prompt that its argument names.
import * as NodeServices from "@effect/platform-node/NodeServices"
import { Console, Effect, Redacted } from "effect"
import { Argument, Command, Prompt } from "effect/cli"

const shared = { message: "Shared", default: "ab" }

const named = (options: { message: string; default?: string }) => Prompt.String(options)

const maybe = (usual: string | undefined) =>
  Prompt.String({
    message: "Maybe",
    ...(usual === undefined ? {} : { default: usual }),
    validate(answer) {
      return answer === "" ? Effect.fail("too short") : Effect.succeed(answer)
    }
  })

const even = (count: number) => (count % 2 === 0 ? Effect.succeed(count) : Effect.fail("odd"))

const questions: Record<string, Effect.Effect<unknown, unknown, Prompt.Environment>> = {
  shared: Prompt.String({ ...shared, message: "Spread" }),
  named: named({ message: "Named" }),
  maybe: maybe("ab"),
  list: Prompt.List({ message: "Tags", delimiter: ";" }),
  hidden: Prompt.Hidden({ message: "Token", default: "ab" }).pipe(Prompt.map(Redacted.value)),
  integer: Prompt.Int({ message: "Count", min: 10, max: 99, incrementBy: 5, default: 4 }),
  even: Prompt.Int({ message: "Even", validate: even }),
  float: Prompt.Number({ message: "Ratio", precision: 1, min: 0 }),
  date: Prompt.Date({ message: "When", initial: new Date(86_400_000) }),
  file: Prompt.File({ message: "File", startingPath: "pick", filter: (name) => name.endsWith(".txt") }),
  folder: Prompt.File({ type: "directory", startingPath: "pick", filter: (name) => Effect.succeed(name === "empty") }),
  toggle: Prompt.Toggle({ message: "Mode", active: "fast", inactive: "safe", initial: true })
}

const ask = Command.make("questions", { kind: Argument.String("kind") }, ({ kind }) =>
  Effect.flatMap(questions[kind], (given) => Console.log(`answer: ${JSON.stringify(given)}`))
)

export const main = Command.run(ask, { version: "1.0" }).pipe(Effect.provide(NodeServices.layer))
