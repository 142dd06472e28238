// services.ts, for Effect 4.
import * as Context from "effect/Context"
import type { Fleet } from "./fleet/client.js"

export const DryRun = Context.Reference("ship/DryRun", { defaultValue: () => false })

export class Client extends Context.Service<Client, Fleet>()("ship/Client") {}
