import { execFileSync } from "node:child_process"
import * as nodeFs from "node:fs"
import * as Option from "effect/Option"
import * as Sink from "effect/Sink"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import * as Stream from "#seam/Stream"
import { FileSystem } from "../../major.js"
import { noteEach, platformLayer } from "./facts.js"
import { main, note } from "./main.js"
import { WatchBackend } from "./services.js"

const withFiles = (use) =>
  Effect.flatMap(FileSystem, (fs) => {
    nodeFs.writeFileSync("text", "one\ntwo\n")
    nodeFs.writeFileSync("empty", "")
    nodeFs.writeFileSync("bom", "\ufeff\ufeffé")
    nodeFs.writeFileSync("utf16", Buffer.from("\ufeffé", "utf16le"))
    nodeFs.writeFileSync("large", "x".repeat(2 ** 20 + 1))
    nodeFs.mkdirSync("folder")
    nodeFs.symlinkSync("text", "link")
    nodeFs.symlinkSync("none", "dangling")
    nodeFs.symlinkSync("loop", "loop")
    execFileSync("mkfifo", ["fifo"])
    return use(fs)
  })

const paths = [
  ...["text", "empty", "bom", "utf16", "large", "folder", "link", "dangling", "loop", "/dev/null"],
  ...["none", "text/below", "text/", "", "a\0b", "n".repeat(300)]
]
const forEachPath = (use) => noteEach(Object.fromEntries(paths.map((path) => [path.slice(0, 20), use(path)])))

const typesOf = (object) => Object.entries(object).map(([name, value]) => `${name}: ${typeof (value.value ?? value)}`)
const textOf = (stream) => stream.pipe(Stream.decodeText(), Stream.mkString)
const bytes = (...texts) => Stream.fromIterable(texts.map((text) => new TextEncoder().encode(text)))

const backend = Layer.succeed(WatchBackend, {
  register: (path) => Option.some(Stream.make({ _tag: "Update", path: `${path}, says the backend` }))
})
const firstEvent = Effect.flatMap(FileSystem, (fs) => Stream.runHead(fs.watch(".")))

/** Changes the folder until the effect ends, so that a watcher without the backend has an event too. */
const whileChanging = (effect) =>
  Effect.raceFirst(
    effect,
    Effect.forever(
      Effect.andThen(
        Effect.sleep(10),
        Effect.sync(() => nodeFs.writeFileSync("changed", ""))
      )
    )
  )

main({
  "reading files": withFiles((fs) =>
    Effect.all([
      note(Reflect.ownKeys(fs).map(String).sort()),
      forEachPath(fs.exists),
      forEachPath((path) => Effect.map(fs.readFileString(path), (text) => [text.length, text.slice(0, 9)])),
      forEachPath((path) =>
        Effect.map(fs.readFile(path), (read) => [read.constructor.name, read.length, read.byteOffset])
      ),
      noteEach({
        "the whole buffer": Effect.map(fs.readFile("text"), (read) => read.buffer.byteLength),
        "utf-16": fs.readFileString("utf16", "utf-16le"),
        latin1: fs.readFileString("bom", "latin1"),
        "an unknown encoding": fs.readFileString("text", "none"),
        "a pipe": Effect.all([fs.readFileString("fifo"), fs.writeFileString("fifo", "sent")], { concurrency: 2 })
      })
    ])
  ),
  "the facts of files": withFiles((fs) =>
    Effect.all([
      forEachPath((path) => Effect.map(fs.stat(path), ({ type, size, mode, nlink }) => [type, size, mode, nlink])),
      noteEach({
        types: Effect.map(fs.stat("text"), typesOf),
        "a pipe": Effect.map(fs.stat("fifo"), ({ type }) => type),
        "a part of a millisecond": Effect.andThen(
          fs.utimes("text", 1.0002, 2.0008),
          Effect.map(fs.stat("text"), ({ atime, mtime }) => [atime.value.getTime(), mtime.value.getTime()])
        )
      })
    ])
  ),
  "changing files": withFiles((fs) =>
    noteEach({
      append: Effect.andThen(fs.writeFileString("text", "three", { flag: "a" }), fs.readFileString("link")),
      exclusive: fs.writeFileString("text", "", { flag: "wx" }),
      folders: Effect.andThen(fs.makeDirectory("folder/a/b", { recursive: true }), fs.copy("folder", "copy")),
      list: fs.readDirectory("copy", { recursive: true }),
      "remove a full folder": fs.remove("folder"),
      links: Effect.all([fs.readLink("link"), fs.realPath("link")]),
      "rename nothing": fs.rename("none", "other"),
      open: Effect.scoped(Effect.flatMap(fs.open("text"), (file) => file.readAlloc(3))),
      "a temporary file": Effect.flatMap(Effect.scoped(fs.makeTempFileScoped({ directory: "." })), fs.exists)
    })
  ),
  "streams and sinks in combinators": withFiles((fs) => {
    const text = fs.stream("text", { chunkSize: 3 })
    const written = (sink) => Effect.andThen(Stream.run(bytes("a", "b"), sink), fs.readFileString("out"))
    return noteEach({
      part: textOf(fs.stream("text", { offset: 1, bytesToRead: 4 })),
      twice: textOf(Stream.concat(text, text)),
      take: textOf(Stream.take(text, 1)),
      zip: Stream.runCount(Stream.zip(text, text)),
      merge: Stream.runCount(Stream.merge(text, text)),
      inner: textOf(Stream.flatMap(Stream.make(1, 2), () => text)),
      concurrent: Stream.runCount(Stream.flatMap(text, () => text, { concurrency: 2 })),
      unwrapped: textOf(Stream.unwrap(Effect.succeed(text))),
      channel: textOf(Stream.fromChannel(Stream.toChannel(text))),
      web: Effect.promise(() => new Response(Stream.toReadableStream(text)).text()),
      missing: textOf(fs.stream("none")),
      recovered: textOf(
        (Reflect.get(Stream, "catchAll") ?? Reflect.get(Stream, "catch"))(fs.stream("none"), () => text)
      ),
      "watch nothing": Stream.runDrain(fs.watch("none")),
      copy: Effect.andThen(Stream.run(text, fs.sink("out")), fs.readFileString("out")),
      append: written(fs.sink("out", { flag: "a" })),
      mapped: written(Sink.map(fs.sink("out"), () => 1)),
      "mapped input": written(Sink.mapInput(fs.sink("out"), (chunk) => chunk.map((byte) => byte + 1))),
      "unwrapped sink": written(Sink.unwrap(Effect.succeed(fs.sink("out")))),
      tapped: Effect.andThen(Stream.runDrain(Stream.tapSink(text, fs.sink("out"))), fs.readFileString("out")),
      "into a folder": written(fs.sink("folder"))
    })
  }),
  "a backend for watching": noteEach({
    "provided to the layer": whileChanging(
      Effect.provide(firstEvent, Layer.provide(Layer.fresh(platformLayer), backend))
    ),
    "around the layer": whileChanging(
      firstEvent.pipe(Effect.provide(Layer.fresh(platformLayer)), Effect.provide(backend))
    ),
    without: Effect.map(whileChanging(firstEvent), (event) => event.value.path)
  })
})
