/** Sends Effect's `Console` and loggers through `Stdio`, formatted as Node's console formats. */
import { Console as NodeConsole } from "node:console"
import { Writable } from "node:stream"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import { Stdio, type StdioService } from "../io/services.js"

type Method = keyof Console.UnsafeConsole

const methods: ReadonlyArray<Method> = [
  "assert",
  "clear",
  "count",
  "countReset",
  "debug",
  "dir",
  "dirxml",
  "error",
  "group",
  "groupCollapsed",
  "groupEnd",
  "info",
  "log",
  "table",
  "time",
  "timeEnd",
  "timeLog",
  "trace",
  "warn"
]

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
  let formatter: Console.UnsafeConsole | undefined
  const format = (method: Method, args: ReadonlyArray<unknown>): typeof written => {
    formatter ??= new NodeConsole({ stdout: collector("stdout"), stderr: collector("stderr"), colorMode: false })
    written.stdout = ""
    written.stderr = ""
    Reflect.apply(formatter[method], formatter, args)
    return written
  }
  const stdioIn = (context: Context.Context<never>): StdioService => Context.getOrElse(context, Stdio, () => fallback)

  const call = (method: Method, args: ReadonlyArray<unknown>): Effect.Effect<void> =>
    Effect.contextWithEffect((context: Context.Context<never>) => {
      const { stdout, stderr } = format(method, args)
      return stderr === "" ? stdioIn(context).stdout.write(stdout) : stdioIn(context).stderr.write(stderr)
    })
  // Loggers use the unsafe console, and logs belong on stderr.
  const log = (method: Method, args: ReadonlyArray<unknown>): void => {
    const { stdout, stderr } = format(method, args)
    const fiber = Option.getOrUndefined(Fiber.getCurrentFiber())
    stdioIn(fiber?.currentContext ?? Context.empty()).stderr.unsafeWrite(stdout + stderr)
  }
  const each = <A>(
    f: (method: Method, args: ReadonlyArray<unknown>) => A
  ): Record<Method, (...args: Array<unknown>) => A> =>
    Object.fromEntries(methods.map((method) => [method, (...args: Array<unknown>) => f(method, args)])) as never

  return {
    [Console.TypeId]: Console.TypeId,
    ...each(call),
    clear: call("clear", []),
    group: (options) => call("group", options?.label === undefined ? [] : [options.label]),
    groupEnd: call("groupEnd", []),
    unsafe: each(log)
  }
}
