// Compiles only while the platform's types are exact. Were one of them `any`, it would swallow what a handler needs.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Command, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"

class Db extends Context.Tag("Db")<Db, string>() {}
const layer = Layer.succeed(Db, "db")

// Exported, so that declarations must name the copied types.
export const read = Effect.flatMap(Stdio.fileSystem, (fs) => fs.readFileString("a"))
const app = Command.make("app").pipe(Command.withHandler(() => Effect.asVoid(Effect.zip(read, Db))))

Node.runMain(app, { layer })
// @ts-expect-error nothing provides Db
Node.runMain(app)

Effect.runPromise(Effect.provide(Testing.run(app, []), layer))
// @ts-expect-error nothing provides Db
Effect.runPromise(Testing.run(app, []))

Effect.runPromise(Effect.provide(read, Node.layer))
// @ts-expect-error nothing provides Db
Effect.runPromise(Effect.provide(Effect.zip(read, Db), Node.layer))

// @ts-expect-error a path is a string
Effect.flatMap(Stdio.fileSystem, (fs) => fs.readFileString(1))

Effect.mapError(read, (error): "SystemError" | "BadArgument" => error._tag)
// @ts-expect-error a BadArgument has no reason
Effect.mapError(read, (error) => error.reason)
