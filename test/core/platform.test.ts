// Path, Terminal and children in memory. test/children compares children with real ones.
import { Cli, Command, Stdio } from "effect-halyard"
import { withCwd } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { children, Path, Terminal, takeKey } from "../major.js"
import { major } from "../process.js"
import { handle, run } from "../run.js"

const commands = {
  echo: ({ args }) => ({ stdout: `${args.join(" ")}\n` }),
  tr: ({ stdin }) => ({ stdout: stdin.toUpperCase() }),
  pwd: ({ cwd }) => ({ stdout: `${cwd}\n` }),
  sh: () => ({ stdout: "out", stderr: "err", exitCode: 3 })
}
const { make, string, exitCode } = children

describe("in memory", () => {
  it("starts no real program, and lists the fakes that ran", async () => {
    const result = await handle(
      Effect.andThen(exitCode(make(["echo", "a"])), exitCode(make(["ls", "--token=secret"]))),
      { commands, cwd: "/srv" }
    )
    expect(result.spawned).toEqual([{ command: "echo", args: ["a"], cwd: "/srv" }])
    expect(result.stderr).toBe("error: cannot run ls: there is no such program\n")
  })

  it("passes inherited streams through the world, and keeps stdin from a fake that does not read it", async () => {
    const all = Effect.forEach([["sh"], ["tr"]], (argv) => exitCode(children.inheriting(argv)))
    expect(await handle(Effect.andThen(all, Stdio.readAll), { commands, stdin: "abc" })).toMatchObject({
      stdout: "outABC",
      output: "outerrABC",
      value: ""
    })
  })

  it.each([
    ["posix", "/srv", "/srv/a", "file:///srv/a"],
    ["windows", "D:\\srv", "D:\\srv\\a", "file:///D:/srv/a"]
  ])("has the Path of %s", async (platform, cwd, resolved, url) => {
    const facts = Effect.flatMap(Path, (path) =>
      Effect.map(
        Effect.all([
          path.toFileUrl("a"),
          path.fromFileUrl(new URL(url)),
          Effect.flip(path.fromFileUrl(new URL("https://a.example")))
        ]),
        ([to, from, error]) => [path.resolve("a"), path.relative(".", resolved), to.href, from, error._tag]
      )
    )
    expect((await handle(facts, { platform, cwd })).value).toEqual([resolved, "a", url, resolved, "BadArgument"])
  })

  it("keeps the slash that ends a folder's URL on Windows", async () => {
    const urls = Effect.flatMap(Path, (path) => Effect.forEach(["a/", "a\\"], (folder) => path.toFileUrl(folder)))
    const { value } = await handle(urls, { platform: "windows", cwd: "D:\\srv" })
    expect(value.map(String)).toEqual(["file:///D:/srv/a/", "file:///D:/srv/a/"])
  })

  it("has a Terminal that goes through Stdio", async () => {
    const session = Effect.gen(function* () {
      const terminal = yield* Terminal
      yield* terminal.display("hello")
      const line = yield* terminal.readLine
      const keys = yield* Effect.scoped(
        Effect.flatMap(terminal.readInput, (input) => Effect.all([takeKey(input), takeKey(input), takeKey(input)]))
      )
      return [
        yield* terminal.columns,
        line,
        keys.map(({ key }) => [key.name, key.shift]),
        yield* terminal.readLine,
        (yield* Effect.flip(terminal.readLine))._tag
      ]
    })
    const { value, stdout } = await handle(session, {
      terminal: { columns: 50, keys: ["one\n", "A", "\x1b[B", "\r", "two\n"] }
    })
    expect([stdout, ...value]).toEqual([
      "hello",
      50,
      "one",
      [
        ["a", true],
        ["down", false],
        ["return", false]
      ],
      "two",
      expect.stringMatching(/^Quit/)
    ])
  })

  it.runIf(major.number === 4)("has Effect's own Stdio", async () => {
    const { Stdio: Own } = await import("../major.js")
    const copy = Effect.flatMap(Own, (io) =>
      Effect.andThen(
        Stream.run(io.stdin, io.stderr()),
        Effect.flatMap(io.args, (args) => Stdio.print(args.join()))
      )
    )
    expect(await run(Command.make("app").pipe(Command.withHandler(() => copy)), "--", { stdin: "in" })).toMatchObject({
      stderr: "in",
      stdout: "--"
    })
  })

  it("leaves a service that the author provides around the run in force", async () => {
    const app = Command.make("app").pipe(Command.withHandler(() => Effect.flatMap(Path, ({ sep }) => Stdio.print(sep))))
    expect((await Effect.runPromise(Effect.provideService(Testing.run(app, []), Path, { sep: "!" }))).stdout).toBe("!")
    const nested = Effect.provide(Testing.run(app, [], { platform: "windows" }), Node.layer)
    expect((await Effect.runPromise(nested)).stdout).toBe("\\")
  })

  it("moves Path, files and children with -C, and moves back", async () => {
    const where = Effect.gen(function* () {
      const [path, fs] = [yield* Path, yield* Stdio.fileSystem]
      yield* Stdio.print(
        [yield* Stdio.cwd, path.resolve(), yield* fs.readFileString("f"), yield* string(make(["pwd"]))].join()
      )
    })
    const app = Command.make("app").pipe(
      Command.withHandler(() => where),
      withCwd()
    )
    const world = Testing.layer({ commands, cwd: "/a", files: { f: "outer", "b/f": "inner" } })
    const both = Effect.all([Cli.run(app, ["-C", "b"]), Cli.run(app, []), Testing.captured])
    expect((await Effect.runPromise(Effect.provide(both, world)))[2].stdout).toBe(
      "/a/b,/a/b,inner,/a/b\n/a,/a,outer,/a\n"
    )
  })
})
