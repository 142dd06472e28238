/** How the compiler works out which services a command still needs. */

import type { Scope } from "#seam/Scope"
import type { CliError } from "../../CliError.js"
import type { World } from "../prompt/world.js"
import type { Config, Invocation, Outer, Parent } from "./invocation.js"

export type { World }

/** Marks services that are needed before `Command.provide` runs. */
export type Early<R> = R extends World ? never : R extends Outer<unknown> ? R : Outer<R>

/** As `Early`, for code that runs once the values are loaded. */
export type AfterLoad<R> = Early<Exclude<R, Invocation | Config>>

/** What a command with the requirements `R` needs beyond its world and its own values. */
export type Services<R> = R extends World | Invocation | Config ? never : R extends Outer<infer Service> ? Service : R

/** What a command adds to its requirements: every run has its world and its own values, so those are left out. */
export type Needs<R, Name extends string, Input> = Exclude<R, World | Invocation | Config | Parent<Name, Input>>

/** The requirements of a handler or a hook, each of which gets a scope. */
export type Unscoped<R> = Exclude<R, Scope>

/** What a command adds to its errors: any run may fail with Halyard's own, so those are left out. */
export type Own<E> = Exclude<E, CliError>
