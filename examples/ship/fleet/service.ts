import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { Arg, CliError, Command, Progress, Prompt } from "effect-halyard"
import { Client } from "../services.js"
import { storedServices } from "./client.js"

const Service = Schema.Struct({ name: Schema.String, size: Schema.String, host: Schema.NullOr(Schema.String) })
export type Service = typeof Service.Type

const list = Command.make("list").pipe(
  Command.withDescription("List the services"),
  Command.withAlias("ls"),
  Command.withResult(Schema.Array(Service), () => Effect.flatMap(Client, (client) => client.services))
)

const questions = (taken: ReadonlyArray<string>) =>
  Prompt.form({
    message: "New service",
    fields: {
      name: Prompt.text({
        message: "Name",
        placeholder: "api",
        check: (name) =>
          taken.includes(name)
            ? "that name is taken"
            : /^[a-z][a-z\d-]*$/.test(name)
              ? undefined
              : "use a-z, digits and -"
      }),
      size: Prompt.select({
        message: "Size",
        choices: [
          { label: "Small", value: "small", hint: "1 core" },
          { label: "Large", value: "large", hint: "8 cores" }
        ]
      }),
      isPublic: Prompt.confirm({ message: "Public?" })
    }
  }).pipe(
    Prompt.field("host", ({ name, isPublic }) =>
      isPublic ? Prompt.text({ message: "Host", default: `${name}.example.com` }) : Effect.succeed(null)
    )
  )

const create = Command.make("create").pipe(
  Command.withDescription("Add a service, question by question"),
  Command.withResult(Service, () =>
    Effect.gen(function* () {
      const client = yield* Client
      const services = yield* client.services
      const { name, size, host } = yield* questions(services.map((service) => service.name))
      yield* client.save([...services, { name, size, host }]).pipe(Progress.spinner(`Creating ${name}`))
      return { name, size, host }
    })
  )
)

const remove = Command.make("remove", {
  name: Arg.string("name").pipe(Arg.withCompletion(Effect.map(storedServices, (all) => all.map(({ name }) => name))))
}).pipe(
  Command.withDescription("Remove a service"),
  Command.withAlias("rm"),
  Command.withConfirmation(({ name }) => `Remove ${name}?`),
  Command.withHandler(({ name }) =>
    Effect.gen(function* () {
      const client = yield* Client
      const services = yield* client.services
      const others = services.filter((service) => service.name !== name)
      if (others.length === services.length) return yield* CliError.usage(`there is no service called "${name}"`)
      yield* client.save(others)
    })
  )
)

export const service = Command.make("service").pipe(Command.withSubcommands([list, create, remove]))
