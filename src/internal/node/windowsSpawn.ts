/** Loaded on Windows alone. */

import type { spawn } from "node:child_process"
import crossSpawn from "cross-spawn"
import { missing } from "../seam/child.js"

/** cross-spawn hands a program that it cannot find to cmd.exe, whose failure then looks like the program's own. */
export const windowsSpawn = ((command: string, args: Array<string>, options: object) => {
  const { file } = (crossSpawn as unknown as Parser)._parse(command, args, options)
  if (file === undefined && !Object(options).shell) throw missing(command)
  return crossSpawn(command, args, options)
}) as typeof spawn

interface Parser {
  readonly _parse: (command: string, args: Array<string>, options: object) => { readonly file?: string }
}
