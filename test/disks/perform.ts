// Performs an operation on a `FileSystem`, and says what came of it in terms that two disks can agree on.
import { dirname } from "node:path"
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { failureOf } from "#seam/PlatformError"

const bytes = (text) => new TextEncoder().encode(text)

/** A time that `utimes` has set, or else just that it is recent. The key tells those that are not always compared. */
export const timeOf = (type, size, date) => ({
  [type === "Directory" ? "folderTime" : size === 0 ? "emptyTime" : "time"]:
    date.getFullYear() < 2000 ? date.getTime() : "recent"
})

const factsOf = ({ type, mode, size, nlink, mtime }) => ({
  type,
  mode,
  ...timeOf(type, Number(size), Option.getOrThrow(mtime)),
  ...(type !== "Directory" && { size, links: nlink.value })
})

const onFile = (file, [method, first, ...rest]) => {
  if (method === "stat") return Effect.map(file.stat, factsOf)
  if (method === "sync") return Effect.asVoid(file.sync)
  if (method.startsWith("write")) return file[method](bytes(first))
  if (method === "readAlloc") return Effect.map(file.readAlloc(first, ...rest), ({ value }) => value && [...value])
  if (method !== "read") return file[method](first, ...rest)
  const buffer = new Uint8Array(first)
  return Effect.map(file.read(buffer, ...rest), (count) => [count, ...buffer])
}

/** Their types promise no value, and Node's give one. */
const withoutValue = /^(access|chmod|chown|copy|copyFile|link|makeDirectory|remove|rename|symlink|truncate|utimes)$/

/** `close` ends what the operations have left open. */
export const performerOn = (fs, cwd) => {
  const files = []
  const close = (which) =>
    Effect.suspend(() => {
      const scope = files[which]?.scope
      files[which] = undefined
      return scope ? Scope.close(scope, Exit.void) : Effect.void
    })
  const sorted = (effect, key = (name) => name) =>
    Effect.map(effect, (list) => list.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)))

  const special = {
    open: (path, options, which) =>
      Effect.gen(function* () {
        const scope = yield* Scope.make()
        const file = yield* Effect.provideService(fs.open(path, options), Scope.Scope, scope)
        yield* close(which)
        files[which] = { file, scope }
      }),
    file: (which, call) => (files[which] ? onFile(files[which].file, call) : Effect.succeed("not open")),
    // At once, before another file can get the descriptor.
    close: (which, call) =>
      files[which] ? Effect.andThen(close(which), onFile(files[which].file, call)) : Effect.succeed("not open"),
    temporary: (kind, directory, options, removesEarly) =>
      Effect.gen(function* () {
        const path = yield* fs[`makeTemp${kind}`]({ ...options, directory })
        const folder = kind.startsWith("File") ? dirname(path) : path
        const facts = [factsOf(yield* fs.stat(path)), factsOf(yield* fs.stat(folder))]
        if (removesEarly || !kind.endsWith("Scoped")) yield* fs.remove(folder, { recursive: true })
        return [facts, folder.replace(/(temp-\d+|[A-Za-z\d]{6})$/, "*"), path.endsWith(".txt")]
      }).pipe(Effect.scoped),
    glob: (...args) => sorted(fs.glob(...args)),
    lstat: (path) => Effect.map(fs.lstat(path), factsOf),
    stat: (path) => Effect.map(fs.stat(path), factsOf),
    readDirectory: (...args) => sorted(fs.readDirectory(...args)),
    readDirectoryEntries: (path) => sorted(fs.readDirectoryEntries(path), ({ name }) => name),
    readFile: (path) => Effect.map(fs.readFile(path), (content) => [...content]),
    sink: (path, options, text) => Stream.run(Stream.make(bytes(text), bytes("!")), fs.sink(path, options)),
    stream: (...args) =>
      Effect.map(Stream.runCollect(fs.stream(...args)), (chunks) => [...chunks].map((chunk) => [...chunk])),
    writeFile: (path, text, options) => fs.writeFile(path, bytes(text), options)
  }

  const perform = async ([method, ...given]) => {
    const args = given.map((arg) => (typeof arg === "string" ? arg.replace("$", cwd) : arg))
    if (method === "glob" && args[1]?.root) args[1] = { root: args[1].root.replace("$", cwd) }
    const effect = Effect.suspend(() => (special[method] ?? fs[method])(...args))
    const exit = await Effect.runPromiseExit(Effect.mapError(effect, (error) => ({ failure: failureOf(error) })))
    if (Exit.isSuccess(exit)) return { outcome: { value: withoutValue.test(method) ? undefined : exit.value } }
    const thrown = Cause.squash(exit.cause)
    if (thrown.failure === undefined) return { outcome: { defect: failureOf(thrown).reason } }
    const { reason, method: named, pathOrDescriptor, cause } = thrown.failure
    const place = typeof pathOrDescriptor === "number" ? "a descriptor" : pathOrDescriptor
    const details = reason === "BadArgument" ? {} : { code: cause?.code, place }
    return { outcome: { reason, method: named, ...details }, cause }
  }
  return { perform, close: () => Effect.runPromise(Effect.andThen(close(0), close(1))) }
}
