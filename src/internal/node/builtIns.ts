/** Node's own modules, for the code that every run loads. An `import` of one also loads all that its getters lead to. */
import { createRequire } from "node:module"

/** Node has `getBuiltinModule` from 20.16 and 22.3 on. */
export const builtIn: typeof process.getBuiltinModule = process.getBuiltinModule ?? createRequire(process.execPath)

export const fs = builtIn("node:fs")
export const path = builtIn("node:path")
