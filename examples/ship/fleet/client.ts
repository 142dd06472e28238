// The client of a fleet that lives in `fleet.json`, so that the example needs no server.

import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { type Cli, Stdio } from "effect-halyard"
import { Client, DryRun } from "../services.js"
import type { Service } from "./service.js"

export class Unauthorized extends Data.TaggedError("Unauthorized")<{ message: string; hint: string }> {}
export class StoreFailed extends Data.TaggedError("StoreFailed")<{ message: string }> {}

export interface Fleet {
  readonly services: Effect.Effect<ReadonlyArray<Service>, StoreFailed>
  readonly save: (services: ReadonlyArray<Service>) => Effect.Effect<void, StoreFailed>
}

const failed = Effect.mapError(
  ({ message }: { message: string }) => new StoreFailed({ message: `fleet.json: ${message}` })
)

export const storedServices = Effect.gen(function* () {
  const fs = yield* Stdio.fileSystem
  const text = (yield* fs.exists("fleet.json")) ? yield* fs.readFileString("fleet.json") : "[]"
  return yield* Effect.try((): ReadonlyArray<Service> => JSON.parse(text))
}).pipe(failed)

export const connect = (token: Redacted.Redacted): Layer.Layer<Client, Unauthorized, Cli.World> =>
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
        services: Effect.provide(storedServices, yield* Effect.context<Cli.World>()),
        save: (services) =>
          isDryRun ? Effect.void : failed(fs.writeFileString("fleet.json", JSON.stringify(services)))
      }
    })
  )
