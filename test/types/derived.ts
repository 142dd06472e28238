// Compiled, never run. Each `@ts-expect-error` fails the build when its line compiles.

import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { Command, Flag, Output } from "effect-halyard"
import * as HttpApiCommand from "effect-halyard/HttpApiCommand"
import * as Node from "effect-halyard/Node"
import * as SchemaCommand from "effect-halyard/SchemaCommand"
import { api } from "../examples/tracker/api.js"
import { Db } from "./major.js"
import { Missing } from "./results.js"

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

export class Order extends Schema.Class<Order>("Order")({
  title: Schema.String,
  ship: Schema.optional(Schema.Struct({ city: Schema.String }))
}) {}

export const order = SchemaCommand.make("order", Order, { args: ["title"] })
export const isExact: Same<Command.InputOf<typeof order>, Order> = true

Node.runMain(
  order.pipe(
    SchemaCommand.withField("ship.city", Flag.withAlias("c")),
    SchemaCommand.withField("title", (flag) => flag.pipe(Flag.withName("name"), Flag.withEnv("TITLE"))),
    Command.withHandler(({ title }) => Output.print(title.trim()))
  )
)

// @ts-expect-error no such field
SchemaCommand.make("order", Order, { args: ["titel"] })
// @ts-expect-error no such field
order.pipe(SchemaCommand.withField("ship.citi", Flag.withAlias("c")))
const completing = order.pipe(SchemaCommand.withField("title", Flag.withCompletion(Effect.map(Db, ({ url }) => [url]))))
// @ts-expect-error nothing gives Db
Node.runMain(completing)

export const tracker = HttpApiCommand.make("tracker", api, { baseUrl: "http://localhost" })
Node.runMain(tracker.pipe(Command.withExitCodes({ NotFound: 4, Denied: 77 })))
// @ts-expect-error a declared error lacks its code
tracker.pipe(Command.withExitCodes({ NotFound: 4 }))
// @ts-expect-error no such error
tracker.pipe(Command.withExitCodes({ NotFund: 4, _: 1 }))

const where = Command.make("where", {}, () =>
  Effect.flatMap(Command.input(tracker), ({ baseUrl }) => Output.print(baseUrl.href))
)
Node.runMain(
  tracker.pipe(
    HttpApiCommand.withCommand("issues", Command.withSubcommands([where])),
    HttpApiCommand.withCommand("issues list", Command.withName("ls")),
    HttpApiCommand.withCommand("issues get", HttpApiCommand.withResultOptions({ columns: ["id"] })),
    HttpApiCommand.withCommand("issues edit", (edit) =>
      edit.pipe(SchemaCommand.withField("title", Flag.withAlias("t")))
    ),
    HttpApiCommand.withCommand("issues create", SchemaCommand.withField("title", Flag.withEnv("TITLE"))),
    SchemaCommand.withField("token", Flag.withEnv("GH_TOKEN"))
  )
)

const hooked = tracker.pipe(
  HttpApiCommand.withCommand(
    "issues get",
    Command.withPreRun(() => Effect.andThen(Db, new Missing()))
  )
)
// @ts-expect-error the hook's error lacks its code
hooked.pipe(Command.withExitCodes({ NotFound: 4, Denied: 77 }))
// @ts-expect-error nothing gives Db
Node.runMain(hooked)
