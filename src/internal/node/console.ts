/** Sends Effect's `Console` and loggers through `Stdio`, formatted as Node's console formats. */

import * as Console from "#seam/Console"
import * as Context from "#seam/Context"
import { Stdio, type StdioService } from "../io/services.js"
import type { ConsoleMethod } from "../seam/shapes.js"

/** Test runners replace the global one. An import would cost every start. */
const nodeConsole = (): globalThis.Console => process.getBuiltinModule?.("node:console") ?? console

/** What Node's console would write to each stream for a call. It keeps the groups, counts and timers. */
export const makeFormatter = (): ((
  method: ConsoleMethod,
  args: ReadonlyArray<unknown>
) => { stdout: string; stderr: string }) => {
  const written = { stdout: "", stderr: "" }
  // With `ignoreErrors` off, Node's console calls nothing of a stream but `write`.
  const collector = (stream: keyof typeof written): NodeJS.WritableStream =>
    ({
      write: (text: string) => {
        written[stream] += text
        return true
      }
    }) as NodeJS.WritableStream
  let formatter: globalThis.Console | undefined
  return (method, args) => {
    formatter ??= new (nodeConsole().Console)({
      stdout: collector("stdout"),
      stderr: collector("stderr"),
      colorMode: false,
      ignoreErrors: false
    })
    written.stdout = ""
    written.stderr = ""
    Reflect.apply(formatter[method], formatter, args)
    return written
  }
}

/** It writes to the `Stdio` of the fiber that calls, so a stage of a pipe has its own; to `fallback` without one. */
export const makeConsole = (fallback: StdioService): Console.Console => {
  const format = makeFormatter()
  return Console.make((context, method, args, isLog) => {
    const { stdout, stderr } = format(method, args)
    const io = Context.getOrElse(context, Stdio, () => fallback)
    return [isLog || stderr !== "" ? io.stderr : io.stdout, stdout + stderr]
  })
}
