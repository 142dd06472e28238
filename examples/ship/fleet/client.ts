// The client of a fleet that lives in `fleet.json`, so that the example needs no server.
import type { FileSystem } from "@effect/platform/FileSystem"
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { Stdio } from "effect-halyard"
import { DryRun } from "../dryRun.js"

export class Unauthorized extends Data.TaggedError("Unauthorized")<{ message: string; hint: string }> {}
export class StoreFailed extends Data.TaggedError("StoreFailed")<{ message: string }> {}

export interface Service {
  readonly name: string
  readonly size: "small" | "large"
  readonly host: string | null
}

export class Client extends Context.Tag("ship/Client")<
  Client,
  {
    readonly services: Effect.Effect<ReadonlyArray<Service>, StoreFailed>
    readonly save: (services: ReadonlyArray<Service>) => Effect.Effect<void, StoreFailed>
  }
>() {}

const failed = Effect.mapError(
  ({ message }: { message: string }) => new StoreFailed({ message: `fleet.json: ${message}` })
)

export const storedServices = Effect.gen(function* () {
  const fs = yield* Stdio.fileSystem
  const text = (yield* fs.exists("fleet.json")) ? yield* fs.readFileString("fleet.json") : "[]"
  return yield* Effect.try((): ReadonlyArray<Service> => JSON.parse(text))
}).pipe(failed)

export const connect = (token: Redacted.Redacted): Layer.Layer<Client, Unauthorized, FileSystem> =>
  Layer.effect(
    Client,
    Effect.gen(function* () {
      if (!Redacted.value(token).startsWith("sk_")) {
        return yield* new Unauthorized({
          message: "the fleet refused the token",
          hint: "any token that starts with sk_ will do"
        })
      }
      const fs = yield* Stdio.fileSystem
      const isDryRun = yield* DryRun
      return {
        services: Effect.provide(storedServices, yield* Effect.context<FileSystem>()),
        save: (services) =>
          isDryRun ? Effect.void : failed(fs.writeFileString("fleet.json", JSON.stringify(services)))
      }
    })
  )
