/** Notices what this process writes to a terminal without `Stdio`, so that progress can make room for it. */

import { syncBuiltinESMExports } from "node:module"
import { fs } from "./builtIns.js"

type Listener = (data: string | Uint8Array) => void

/** Tells `before` of each call, until the returned function is called. */
const tap = (target: object, name: string, before: (args: Array<unknown>) => void): (() => void) => {
  const usual = Reflect.get(target, name) as (...args: Array<unknown>) => unknown
  let isOn = true
  const tapped = new Proxy(usual, {
    apply: (method, self, args) => {
      if (isOn) before(args)
      return Reflect.apply(method, self, args)
    }
  })
  Reflect.set(target, name, tapped)
  return () => {
    isOn = false
    // If other code has wrapped the method since, its wrapper stays, and still calls this proxy.
    if (Reflect.get(target, name) === tapped) Reflect.set(target, name, usual)
  }
}

export const watchWrites = (stream: NodeJS.WriteStream, listener: Listener): (() => void) => {
  const tell = (data: unknown): void => {
    if (typeof data === "string" || data instanceof Uint8Array) listener(data)
  }
  const descriptor = Reflect.get(stream, "fd")
  // The consoles of Bun and Deno do not go through the streams.
  const logs = descriptor === 1 ? ["log", "info", "debug", "dir", "table"] : ["error", "warn", "trace"]
  const stops = [
    tap(stream, "write", ([data]) => tell(data)),
    ...["write", "writeSync", "writeFileSync"].map((name) =>
      tap(fs, name, ([fd, data]) => fd === descriptor && tell(data))
    ),
    ...logs.map((name) => tap(console, name, () => tell("\n")))
  ]
  syncBuiltinESMExports()
  return () => {
    for (const stop of stops) stop()
    syncBuiltinESMExports()
  }
}
