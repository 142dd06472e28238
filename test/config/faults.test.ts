// Writes on a disk in memory that fails at chosen steps. Several wait for a lock in real time, so they run at once.
import { Cli, Config } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { errorOf } from "#seam/Platform"
import { FileSystem } from "../major.js"
import { run } from "../run.js"
import { appWith, read, utf16 } from "./app.js"

const app = appWith(Config.file("c.json"))
const old = '{"region": "old"}'
const failure = (code) => Effect.fail(errorOf(code, { module: "FileSystem", method: "test", cause: { code } }))

/** Sets `region` through the methods that `faults` gives in place of the disk's own. */
const setWith = (faults, { value = "a longer one", mode = 0o644, text = old, line, ...world } = {}) =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    yield* fs.chmod("c.json", mode)
    const command = Cli.main(app, line ?? ["config", "set", "region", value])
    const exitCode = yield* Effect.provideService(command, FileSystem, { ...fs, ...faults(fs) })
    const { stderr, files } = yield* Testing.captured
    return { exitCode, stderr, files: Object.values(files), names: Object.keys(files) }
  }).pipe(Effect.provide(Testing.layer({ ...world, files: { "c.json": text, ...world.files } })), Effect.runPromise)

/** Wraps each change that is made to the file itself. */
const inPlace = (wrap) => (fs) => ({
  open: (path, options) =>
    Effect.map(fs.open(path, options), (file) =>
      path.endsWith("c.json")
        ? {
            ...file,
            writeAll: (bytes) => wrap(fs, file, file.writeAll(bytes), bytes),
            truncate: (size) => wrap(fs, file, file.truncate(size))
          }
        : file
    )
})

it.concurrent.each([
  ["a longer one", old],
  ["a", old],
  ["a longer one", utf16(`\ufeff${old}`)],
  ["a", utf16(old, "be")]
])("leaves a whole file and a copy of the old one at each step of setting %j", async (value, text) => {
  const moments = []
  const snapshot = (fs) =>
    Effect.gen(function* () {
      const copy = (yield* fs.readDirectory("/")).find((name) => name.endsWith(".old"))
      moments.push([yield* fs.readFile("c.json"), yield* fs.readFile(copy)])
    })
  await setWith(
    inPlace((fs, _, step) => Effect.andThen(step, snapshot(fs))),
    { value, text }
  )
  expect(moments.length).toBeGreaterThan(1)
  for (const [content, copy] of moments) {
    expect(["old", value]).toContain((await read("c.json", content)).values.region)
    expect(Buffer.from(copy)).toEqual(Buffer.from(text))
  }
})

it.concurrent.each([1, 2])("puts the old content back when write %i fails halfway", async (failing) => {
  let count = 0
  const faults = inPlace((_, file, step, bytes) =>
    bytes && ++count === failing ? Effect.andThen(file.writeAll(bytes.slice(0, -3)), failure("ENOSPC")) : step
  )
  expect(await setWith(faults)).toMatchObject({
    exitCode: 78,
    files: [old],
    stderr: expect.stringContaining("no space left")
  })
})

it.concurrent("keeps the copy and names it when the old content cannot be put back", async () => {
  let count = 0
  const { stderr, files, names } = await setWith(inPlace((_, __, step) => (++count > 1 ? failure("EIO") : step)))
  expect(stderr).toContain(`its old content is in ${names[files.indexOf(old)]}\n`)
})

it.concurrent.each([
  [old, 1, /^$/],
  ['{"region": "older"}', 2, /an earlier write of \/c.json was cut short\n.* \/\.c\.json\.saved-1\.old;/]
])("gets past a killed writer's copy %j, and keeps one that differs", async (copy, count, warning) => {
  const { stderr, files } = await run(app, "config set port 1", {
    files: { "c.json": old, ".C.JSON.lock-1.old": copy }
  })
  expect([stderr.replace(".C.JSON", ".c.json"), Object.keys(files).length]).toEqual([
    expect.stringMatching(warning),
    count
  ])
  expect(JSON.parse(files["/c.json"])).toEqual({ region: "old", port: 1 })
})

it.concurrent("starts again when a program that takes no turns has written meanwhile", async () => {
  let renames = 0
  const meddle = (fs) => ({
    rename: (from, to) =>
      Effect.andThen(
        fs.rename(from, to),
        Effect.suspend(() => (renames++ === 0 ? fs.writeFileString("c.json", '{"port": 1}') : Effect.void))
      )
  })
  expect((await setWith(meddle, { value: "a" })).files).toEqual(['{"port": 1, "region": "a"}'])
})

it.concurrent("reads again when a write in place came between", async () => {
  let reads = 0
  const torn = (fs) => ({
    readFile: (path) =>
      reads++ > 0
        ? fs.readFile(path)
        : Effect.as(fs.writeFileString(path, '{"region": "newer"}'), Buffer.from('{"region": "newer'))
  })
  expect(await setWith(torn, { line: [] })).toMatchObject({ exitCode: 0, stderr: "" })
})

it.concurrent("writes a mount point in place", async () => {
  const mounted = (fs) => ({ rename: (from, to) => (to.endsWith("c.json") ? failure("EBUSY") : fs.rename(from, to)) })
  expect(await setWith(mounted, { mode: 0o600, value: "a" })).toMatchObject({ stderr: "", files: ['{"region": "a"}'] })
})

it.concurrent.each([
  [3, { stderr: "", files: ['{"region": "a"}'] }],
  [Infinity, { stderr: expect.stringContaining("c.json: it is in use by another program\n"), files: [old] }]
])("waits on Windows for a file that is held %d times", async (times, expected) => {
  let count = 0
  const held = (fs) => ({
    open: (path, options) =>
      Effect.suspend(() => (path.endsWith("c.json") && count++ < times ? failure("EBUSY") : fs.open(path, options)))
  })
  expect(await setWith(held, { platform: "windows", value: "a" })).toMatchObject(expected)
})

it.concurrent("makes a new system file readable by all", async () => {
  const mode = await Effect.gen(function* () {
    yield* Cli.run(appWith(Config.system()), ["config", "set", "port", "1", "--file", "/etc/app/config.yaml"])
    return (yield* (yield* FileSystem).stat("/etc/app/config.yaml")).mode & 0o777
  }).pipe(Effect.provide(Testing.layer({})), Effect.runPromise)
  expect(mode).toBe(0o644)
})

it.concurrent("names the copy of .env so that .env* in a .gitignore covers it, and clears away one of the older name", async () => {
  const renamed = []
  const { files } = await Effect.gen(function* () {
    const fs = yield* FileSystem
    yield* fs.chmod(".env", 0o644)
    const rename = (from, to) => Effect.tap(fs.rename(from, to), () => Effect.sync(() => renamed.push(from, to)))
    const command = Cli.run(appWith(Config.file(".env")), ["config", "set", "port", "2"])
    yield* Effect.provideService(command, FileSystem, { ...fs, rename })
    return yield* Testing.captured
  }).pipe(Effect.provide(Testing.layer({ files: { ".env": "APP_PORT=1\n", "..env.lock-1": "" } })), Effect.runPromise)
  expect(renamed).toEqual([expect.stringMatching(/^\/\.env\.lock-/), expect.stringMatching(/^\/\.env\.lock-.*\.old$/)])
  expect(files).toEqual({ "/.env": "APP_PORT=2\n" })
})
