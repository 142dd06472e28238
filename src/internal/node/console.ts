/** Sends Effect's `Console` and loggers through `Stdio`, formatted as Node's console formats. */

import * as Console from "#seam/Console"
import * as Context from "#seam/Context"
import { Env, Stdio, type StdioService } from "../io/services.js"
import type { ConsoleMethod } from "../seam/shapes.js"
import { wantsColor } from "../text/theme.js"
import { builtIn } from "./builtIns.js"

type Formatter = (method: ConsoleMethod, args: ReadonlyArray<unknown>, hasColors: boolean) => string

/** What Node's console would write for a call. It keeps the groups, counts and timers. */
export const makeFormatter = (): Formatter => {
  let written = ""
  const inspectOptions = { colors: false }
  // With `ignoreErrors` off, Node's console calls nothing of a stream but `write`.
  const stdout = {
    write: (text: string) => {
      written += text
      return true
    }
  } as NodeJS.WritableStream
  let formatter: globalThis.Console | undefined
  return (method, args, hasColors) => {
    // Not the global console, which test runners replace.
    formatter ??= new (builtIn("node:console").Console)({ stdout, inspectOptions, ignoreErrors: false })
    inspectOptions.colors = hasColors
    written = ""
    Reflect.apply(formatter[method], formatter, args)
    return written
  }
}

const complaints: ReadonlyArray<ConsoleMethod> = ["assert", "error", "trace", "warn"]

const clearScreen = "\x1b[1;1H\x1b[0J"

/** It writes to the `Stdio` of the fiber that calls, so a stage of a pipe has its own; to `ownIo` without one. */
export const makeConsole = (ownIo: StdioService): Console.Console => {
  const format = makeFormatter()
  return Console.make((context, method, args, isLog) => {
    const io = Context.getOrElse(context, Stdio, () => ownIo)
    const variable = Context.getOrElse(context, Env, () => undefined)?.get ?? (() => undefined)
    const writer = isLog || complaints.includes(method) ? io.stderr : io.stdout
    if (method === "clear") return [writer, writer.isTerminal && variable("TERM") !== "dumb" ? clearScreen : ""]
    return [writer, format(method, args, wantsColor(writer.isTerminal, variable))]
  })
}
