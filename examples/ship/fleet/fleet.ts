import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { CliError, Command, Flag, Output, Progress, Prompt } from "effect-halyard"
import { withDryRun } from "../dryRun.js"
import { Client } from "../services.js"
import { connect } from "./client.js"

// Lazy, so that the other commands load no Schema.
const service = Command.lazy(
  "service",
  "Add, list and remove services",
  async () => (await import("./service.js")).service
)

const restart = Command.make("restart", {
  pause: Flag.duration("pause").pipe(
    Flag.withDefault(Duration.millis(700)),
    Flag.withDescription("The wait after each")
  )
}).pipe(
  Command.withDescription("Restart some services, one after another"),
  Command.withHandler(({ pause }) =>
    Effect.gen(function* () {
      const choices = (yield* (yield* Client).services).map(({ name }) => ({ label: name, value: name }))
      if (choices.length === 0) return yield* CliError.usage("there is no service yet", "add one with 'service create'")
      const names = yield* Prompt.multiSelect({ message: "Which services?", choices, min: 1, continueLabel: "restart" })
      yield* Progress.forEach(names, () => Effect.sleep(pause), { message: "Restarting" })
      yield* Output.print(names)
    })
  )
)

/** A group of `ship`, and the root of the `fleet` binary. */
export const fleet = Command.make("fleet", {
  token: Flag.redacted("token").pipe(Flag.withDescription("The fleet's API token"))
}).pipe(
  Command.withDescription("Manage the fleet"),
  Command.withSubcommands([service.pipe(Command.withAlias("svc")), restart]),
  Command.provide(({ token }) => connect(token)),
  Command.withExitCodes({ Unauthorized: 77, StoreFailed: 74 }),
  withDryRun()
)
