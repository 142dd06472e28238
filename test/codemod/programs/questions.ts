// A program on @effect/cli that asks the prompt that its argument names.
import { Args, Command, Prompt } from "@effect/cli"
import * as NodeContext from "@effect/platform-node/NodeContext"
import { Console, Effect, Redacted } from "effect"

const shared = { message: "Shared", default: "ab" }

const named = (options: { message: string; default?: string }) => Prompt.text(options)

const maybe = (usual: string | undefined) =>
  Prompt.text({
    message: "Maybe",
    ...(usual === undefined ? {} : { default: usual }),
    validate(answer) {
      return answer === "" ? Effect.fail("too short") : Effect.succeed(answer)
    }
  })

const even = (count: number) => (count % 2 === 0 ? Effect.succeed(count) : Effect.fail("odd"))

const questions: Record<string, Effect.Effect<unknown, unknown, Prompt.Prompt.Environment>> = {
  shared: Prompt.text({ ...shared, message: "Spread" }),
  named: named({ message: "Named" }),
  maybe: maybe("ab"),
  list: Prompt.list({ message: "Tags", delimiter: ";" }),
  hidden: Prompt.hidden({ message: "Token", default: "ab" }).pipe(Prompt.map(Redacted.value)),
  integer: Prompt.integer({ message: "Count", min: 10, max: 99, incrementBy: 5 }),
  even: Prompt.integer({ message: "Even", validate: even }),
  float: Prompt.float({ message: "Ratio", precision: 1, min: 0 }),
  date: Prompt.date({ message: "When", initial: new Date(86_400_000) }),
  file: Prompt.file({ message: "File", startingPath: "pick", filter: (name) => name.endsWith(".txt") }),
  folder: Prompt.file({ type: "directory", startingPath: "pick", filter: (name) => Effect.succeed(name === "empty") }),
  toggle: Prompt.toggle({ message: "Mode", active: "fast", inactive: "safe", initial: true })
}

const ask = Command.make("questions", { kind: Args.text() }, ({ kind }) =>
  Effect.flatMap(questions[kind], (given) => Console.log(`answer: ${JSON.stringify(given)}`))
)

const cli = Command.run(ask, { name: "Questions", version: "1.0" })

export const main = Effect.suspend(() => cli(process.argv)).pipe(Effect.provide(NodeContext.layer))
