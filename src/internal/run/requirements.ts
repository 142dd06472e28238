/** How the compiler works out which services a command still needs. */
import type { Env, FileSystem, Stdio } from "../io/services.js"
import type { Prompt } from "../prompt/service.js"
import type { Config, Invocation, Outer } from "./invocation.js"

/** The services that `Node.layer` and `Testing.layer` provide. */
export type World = Env | FileSystem | Stdio | Prompt

/** Marks services that are needed before `Command.provide` runs. */
export type Early<R> = R extends World ? never : R extends Outer<unknown> ? R : Outer<R>

/** As `Early`, for code that runs once the values are loaded. */
export type AfterLoad<R> = Early<Exclude<R, Invocation | Config>>

/** What a command with the requirements `R` needs beyond its world and its own values. */
export type Services<R> = R extends World | Invocation | Config ? never : R extends Outer<infer Service> ? Service : R
