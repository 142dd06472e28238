import * as Fiber from "effect/Fiber"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { failureOf } from "#seam/PlatformError"
import * as Stream from "#seam/Stream"
import { FileSystem, NodeFileSystem } from "../major.js"
import { major } from "../process.js"

const bytes = (text) => new TextEncoder().encode(text)
const reason = (effect) => Effect.map(Effect.flip(effect), (error) => failureOf(error).reason)

describe.each([
  ["in memory", Testing.layer()],
  ["Halyard's on Node", Node.layer],
  ["NodeFileSystem", NodeFileSystem.layer]
])("the file system: %s", (_, layer) => {
  const check = (name, body) =>
    it(name, () =>
      Effect.gen(function* () {
        const fs = yield* FileSystem
        const folder = yield* fs.realPath(yield* fs.makeTempDirectoryScoped())
        yield* body(fs, (path = "") => `${folder}/${path}`)
      }).pipe(Effect.scoped, Effect.provide(layer), Effect.runPromise)
    )

  check("writes, appends, reads and stats", function* (fs, at) {
    yield* fs.writeFileString(at("a"), "héllo", { mode: 0o600 })
    yield* fs.writeFileString(at("a"), "!", { flag: "a" })
    expect(yield* fs.readFileString(at("a"))).toBe("héllo!")
    expect(yield* fs.readFileString(at("a"), "latin1")).toBe("hÃ©llo!")
    expect(yield* fs.stat(at("a"))).toMatchObject({ type: "File", size: 7n, mode: 0o100600 })
    yield* fs.truncate(at("a"), 1)
    yield* fs.chmod(at("a"), 0o640)
    yield* fs.utimes(at("a"), 5, new Date(7000))
    expect(yield* fs.stat(at("a"))).toMatchObject({ size: 1n, mode: 0o100640, mtime: Option.some(new Date(7000)) })
    expect([yield* fs.exists(at("a")), yield* fs.exists(at("b"))]).toEqual([true, false])
  })

  check("lists, renames, copies and removes", function* (fs, at) {
    yield* fs.makeDirectory(at("d/e"), { recursive: true })
    yield* fs.writeFileString(at("d/e/f"), "1")
    yield* fs.copy(at("d"), at("c"))
    yield* fs.rename(at("d"), at("r"))
    yield* fs.copyFile(at("c/e/f"), at("g"))
    expect((yield* fs.readDirectory(at(), { recursive: true })).sort()).toEqual([
      "c",
      "c/e",
      "c/e/f",
      "g",
      "r",
      "r/e",
      "r/e/f"
    ])
    yield* fs.remove(at("r"), { recursive: true })
    yield* fs.remove(at("r"), { force: true })
    expect((yield* fs.readDirectory(at())).sort()).toEqual(["c", "g"])
    expect(yield* fs.readFileString(at("g"))).toBe("1")
  })

  check("follows links", function* (fs, at) {
    yield* fs.symlink("target", at("link"))
    expect(yield* fs.exists(at("link"))).toBe(false)
    yield* fs.writeFileString(at("link"), "through")
    yield* fs.link(at("target"), at("hard"))
    yield* fs.remove(at("target"))
    expect([yield* fs.readLink(at("link")), yield* fs.readFileString(at("hard"))]).toEqual(["target", "through"])
  })

  check("streams, and seeks in an open file", function* (fs, at) {
    yield* Stream.run(Stream.make(bytes("abc"), bytes("def")), fs.sink(at("s")))
    expect(
      yield* fs.stream(at("s"), { offset: 1, bytesToRead: 4, chunkSize: 3 }).pipe(Stream.decodeText(), Stream.mkString)
    ).toBe("bcde")
    const file = yield* fs.open(at("s"), { flag: "r+" })
    yield* file.seek(2n, "start")
    yield* file.writeAll(bytes("X"))
    expect([...Option.getOrThrow(yield* file.readAlloc(9))]).toEqual([...bytes("def")])
    expect(yield* fs.readFileString(at("s"))).toBe("abXdef")
  })

  check("watches a folder", function* (fs, at) {
    const watcher = yield* Effect.forkChild(Stream.runHead(fs.watch(at())))
    yield* Effect.forkChild(Effect.forever(Effect.delay(fs.writeFileString(at("w"), "x"), 10))).pipe(
      Effect.flatMap((writer) => Effect.ensuring(Fiber.await(watcher), Fiber.interrupt(writer)))
    )
    expect(Option.getOrThrow(yield* Fiber.join(watcher)).path).toBe("w")
  })

  check("takes an undefined option as one left out", function* (fs, at) {
    yield* fs.writeFileString(at("a"), "1", { flag: undefined, mode: undefined })
    expect(yield* fs.readFileString(at("a"))).toBe("1")
  })

  check("refuses a file that is closed", function* (fs, at) {
    const file = yield* Effect.scoped(fs.open(at("a"), { flag: "w" }))
    expect(failureOf(yield* Effect.flip(file.writeAll(bytes("x")))).cause.code).toBe("EBADF")
    expect(yield* fs.readFileString(at("a"))).toBe("")
  })

  check("fails for the same reasons", function* (fs, at) {
    yield* fs.writeFileString(at("file"), "")
    const failures = [
      [fs.readFile(at("none")), "NotFound"],
      [fs.stat(at("none")), "NotFound"],
      [fs.writeFileString(at("none/a"), "x"), "NotFound"],
      [fs.rename(at("none"), at("a")), "NotFound"],
      [Stream.runDrain(fs.stream(at("none"))), "NotFound"],
      [fs.makeDirectory(at("file")), "AlreadyExists"],
      [fs.open(at("file"), { flag: "wx" }), "AlreadyExists"],
      [fs.readFile(at()), "BadResource"],
      [fs.readDirectory(at("file")), "BadResource"],
      [fs.exists(at("file/a")), "BadResource"],
      [fs.writeFileString(at("out/"), "x"), "BadResource"],
      [fs.copyFile(at("file"), at()), "BadResource"],
      [fs.copy(at("file"), at()), "Unknown"],
      [fs.copy(at(), at("inner")), "Unknown"],
      [fs.writeFileString(at("é".repeat(128)), "x"), "Unknown"],
      [fs.stat(at("a\0")), "BadArgument"],
      [fs.chmod(at("file"), -1), "BadArgument"],
      [fs.utimes(at("file"), Number.NaN, 0), "BadArgument"],
      [Stream.runDrain(fs.watch(at("none"))), "NotFound"],
      [fs.remove(at()), major.number === 3 ? "Unknown" : "DirectoryNotEmpty"]
    ]
    expect(yield* Effect.forEach(failures, ([effect]) => reason(effect))).toEqual(
      failures.map(([, expected]) => expected)
    )
  })
})
