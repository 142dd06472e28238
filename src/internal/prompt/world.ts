/** The world, which is named here because `Prompt` is the highest of its services. */
import type { Env, FileSystem, Stdio } from "../io/services.js"
import type { Prompt } from "./service.js"

/** The services that `Node.layer` and `Testing.layer` provide. */
export type World = Env | FileSystem | Stdio | Prompt
