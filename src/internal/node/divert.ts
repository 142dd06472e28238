/** Keeps the process's stdin and stdout for one owner, and turns all other code of the process away from them. */
import childProcess from "node:child_process"
import { syncBuiltinESMExports } from "node:module"
import { Readable } from "node:stream"
import * as Effect from "#seam/Effect"
import { eachConsoleMethod } from "../seam/shapes.js"
import { fs } from "./builtIns.js"
import { makeFormatter } from "./console.js"
import { readUntil } from "./reading.js"

export interface Streams {
  /** Hands over each chunk of stdin, until that ends. It fails with what `receive` throws. */
  readonly listen: (receive: (bytes: Uint8Array) => void) => Effect.Effect<void, unknown>
  /** Settles when the text has left the process. */
  readonly write: (text: string) => Promise<void>
}

type Method = (...args: Array<unknown>) => unknown

/** Gives the function that undoes it. */
const replace = (target: object, name: string, descriptor: PropertyDescriptor): (() => void) => {
  const own = Object.getOwnPropertyDescriptor(target, name)
  Object.defineProperty(target, name, { configurable: true, enumerable: true, ...descriptor })
  return () => (own ? Object.defineProperty(target, name, own) : Reflect.deleteProperty(target, name))
}

const wrap = (
  target: object,
  name: string,
  instead: (usual: Method, ...args: Array<unknown>) => unknown
): (() => void) => {
  const value = new Proxy(Reflect.get(target, name) as Method, {
    apply: (usual, self, args) => instead(usual.bind(self), ...args)
  })
  return replace(target, name, { value, writable: true })
}

const withoutInherited = (options: unknown): unknown => {
  const { stdio } = Object(options)
  if (stdio !== "inherit" && !Array.isArray(stdio)) return options
  const routes = (stdio === "inherit" ? [0, 1, 2] : stdio).map((route: unknown, index: number) => {
    const descriptor = route === "inherit" ? index : (Object(route).fd ?? route)
    return descriptor === 0 ? "ignore" : descriptor === 1 ? 2 : route
  })
  return { ...Object(options), stdio: routes }
}

/** The consoles of Bun and Deno do not go through `process.stdout`. */
const divertConsole = (print: (text: string) => void): Array<() => void> => {
  const format = makeFormatter()
  const methods = eachConsoleMethod((method, args) => print(format(method, args, false)))
  const toStdout = Object.entries(methods).filter(([name]) => !/^(assert|error|trace|warn)$/.test(name))
  return toStdout.map(([name, value]) => replace(console, name, { value, writable: true }))
}

/** The stream flows throughout, since to pause it and wake a fiber for each message would slow every call. */
const listenTo =
  (stdin: NodeJS.ReadStream): Streams["listen"] =>
  (receive) =>
    readUntil(stdin, (bytes) => {
      try {
        receive(bytes)
        return undefined
      } catch (error) {
        return Effect.fail(error)
      }
    })

/** `print` gets what other code writes to stdout. Such code finds stdin empty. */
export const divertProcess = (print: (data: string | Uint8Array) => void): Streams & { readonly undo: () => void } => {
  const { stdin, stdout } = process
  const send = stdout.write.bind(stdout)
  const onError = (): void => {} // each write learns of it
  stdout.on("error", onError)
  let empty: Readable | undefined
  const undos = [
    () => stdout.off("error", onError),
    wrap(stdout, "write", (_, data, ...others) => {
      const [encoding] = others
      print(
        typeof encoding === "string" && typeof data === "string"
          ? Buffer.from(data, encoding as BufferEncoding)
          : (data as string)
      )
      for (const callback of others) if (typeof callback === "function") process.nextTick(callback)
      return true
    }),
    wrap(stdout, "end", () => stdout),
    replace(process, "stdin", { get: () => (empty ??= Readable.from([], { objectMode: false })) }),
    ...["write", "writeSync", "writev", "writevSync", "writeFile", "writeFileSync", "appendFile", "appendFileSync"].map(
      (name) =>
        wrap(fs, name, (usual, file, ...others) => usual(file === 1 || file === "/dev/stdout" ? 2 : file, ...others))
    ),
    wrap(fs, "readFileSync", (usual, file, options) =>
      file === 0 || file === "/dev/stdin"
        ? (Object(options).encoding ?? typeof options === "string")
          ? ""
          : Buffer.alloc(0)
        : usual(file, options)
    ),
    // The platform's own layers start their children with this.
    wrap(childProcess, "spawn", (usual, ...args) => usual(...args.map(withoutInherited))),
    ...("bun" in process.versions || "deno" in process.versions ? divertConsole(print) : [])
  ]
  syncBuiltinESMExports()
  return {
    listen: listenTo(stdin),
    write: (text) => new Promise((resolve, reject) => send(text, (error) => (error ? reject(error) : resolve()))),
    undo: () => {
      for (const undo of undos) undo()
      syncBuiltinESMExports()
    }
  }
}
