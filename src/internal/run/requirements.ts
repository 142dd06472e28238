/** How the compiler works out which services a command still needs. */
import type { World } from "../prompt/world.js"
import type { Config, Invocation, Outer } from "./invocation.js"

export type { World }

/** Marks services that are needed before `Command.provide` runs. */
export type Early<R> = R extends World ? never : R extends Outer<unknown> ? R : Outer<R>

/** As `Early`, for code that runs once the values are loaded. */
export type AfterLoad<R> = Early<Exclude<R, Invocation | Config>>

/** What a command with the requirements `R` needs beyond its world and its own values. */
export type Services<R> = R extends World | Invocation | Config ? never : R extends Outer<infer Service> ? Service : R
