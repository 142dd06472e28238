/** Sends Effect's `Console` and loggers through `Stdio`, formatted as Node's console formats. */
import { Console as NodeConsole } from "node:console"
import { Writable } from "node:stream"
import * as Console from "#seam/Console"
import * as Context from "#seam/Context"
import { Stdio, type StdioService } from "../io/services.js"
import type { ConsoleMethod } from "../seam/shapes.js"

/** It writes to the `Stdio` of the fiber that calls, so a stage of a pipe has its own; to `fallback` without one. */
export const makeConsole = (fallback: StdioService): Console.Console => {
  const written = { stdout: "", stderr: "" }
  const collector = (stream: keyof typeof written): Writable =>
    new Writable({
      decodeStrings: false,
      write: (text: string, _encoding, done) => {
        written[stream] += text
        done()
      }
    })
  let formatter: InstanceType<typeof NodeConsole> | undefined
  const format = (method: ConsoleMethod, args: ReadonlyArray<unknown>): typeof written => {
    formatter ??= new NodeConsole({ stdout: collector("stdout"), stderr: collector("stderr"), colorMode: false })
    written.stdout = ""
    written.stderr = ""
    Reflect.apply(formatter[method], formatter, args)
    return written
  }
  return Console.make((context, method, args, isLog) => {
    const { stdout, stderr } = format(method, args)
    const io = Context.getOrElse(context, Stdio, () => fallback)
    return [isLog || stderr !== "" ? io.stderr : io.stdout, stdout + stderr]
  })
}
