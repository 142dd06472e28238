// Compiled, never run. Each `@ts-expect-error` fails the build when its line compiles.

import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import { Command, Flag, Output } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"
import { Db } from "./major.js"

export class Missing extends Data.TaggedError("Missing") {}

export class Issue extends Schema.Class<Issue>("Issue")({
  title: Schema.String,
  owner: Schema.optional(Schema.Struct({ login: Schema.String })),
  labels: Schema.Array(Schema.Struct({ name: Schema.String })),
  token: Schema.Redacted(Schema.String)
}) {}

const issue = new Issue({ title: "", labels: [], token: Redacted.make("") })
const one = () => Effect.succeed(issue)
const app = Command.make("app", { id: Flag.integer("id") })

export const listing = app.pipe(
  Command.withResult(
    Schema.Array(Issue),
    ({ id }) => (id.toFixed() === "1" ? Effect.succeed([issue]) : Effect.fail(new Missing())),
    {
      columns: ["title", "labels.name", { key: "owner.login", heading: "WHO" }],
      text: (issues) => issues.map(({ title }) => title).join(),
      reveal: ["token"]
    }
  ),
  Command.withExitCodes({ Missing: 4 }),
  withFormat({ extra: [Output.csv, { name: "mine", row: (cells) => cells.join() }], jsonFlag: true })
)
Node.runMain(listing)

// @ts-expect-error no such column
Command.withResult(Issue, one, { columns: ["titel"] })
// @ts-expect-error no such column within a list
Command.withResult(Issue, one, { columns: [{ key: "labels.nmae" }] })
// @ts-expect-error no such secret
Command.withResult(Issue, one, { reveal: ["tokne"] })
// @ts-expect-error the value is not of the schema's type
Command.withResult(Schema.Struct({ id: Schema.Number }), () => Effect.succeed({ id: "1" }))
// @ts-expect-error nor is a stream's
Command.withResultStream(Schema.Number, () => Stream.make("1"))
// @ts-expect-error nor a lazy handler's
Command.withResult(Schema.Number, { lazy: async () => one })

const failing = app.pipe(Command.withResultStream(Issue, () => Stream.fail(new Missing())))
// @ts-expect-error the exit map lacks the handler's error
failing.pipe(Command.withExitCodes({}))

const needy = app.pipe(Command.withResult(Schema.String, () => Effect.map(Db, ({ url }) => url)))
// @ts-expect-error nothing gives Db
Node.runMain(needy)

const byId = ({ id }: { readonly id: number }) => Effect.succeed(id)
Node.runMain(app.pipe(Command.withResult(Schema.Number, { lazy: async () => byId })))
// @ts-expect-error the handler needs a key that the inputs lack
Command.make("bare").pipe(Command.withResult(Schema.Number, byId))

interface Tree {
  readonly name: string
  readonly children: ReadonlyArray<Tree>
}
declare const Tree: Schema.Schema<Tree>
Command.withResult(Tree, () => Effect.never, { columns: ["children.children.name"] })
Command.withResult(Schema.Void, () => Effect.void)
