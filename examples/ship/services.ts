// Services are declared differently in each major of Effect. On Effect 4, services.v4.ts stands in for this file.
import * as Context from "effect/Context"
import type { Fleet } from "./fleet/client.js"

export class DryRun extends Context.Reference<DryRun>()("ship/DryRun", { defaultValue: () => false }) {}

export class Client extends Context.Tag("ship/Client")<Client, Fleet>() {}
