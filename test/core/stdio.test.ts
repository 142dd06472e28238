import * as Console from "effect/Console"
import { Stdio } from "effect-halyard"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import * as Stream from "#seam/Stream"
import { handle } from "../run.js"

const collect = (stream) => Effect.map(Stream.runCollect(stream), (chunk) => [...chunk])
const copy = Stream.run(Stdio.stdin, Stdio.stdout)

describe("reading", () => {
  it("leaves what a line did not take", async () => {
    const { value } = await handle(Effect.all([Stdio.readLine, Stdio.readLine, Stdio.readAll, Stdio.readLine]), {
      stdin: "\ufeffa\r\n\nrest\nend"
    })
    expect(value).toEqual([Option.some("a"), Option.some(""), "rest\nend", Option.none()])
  })

  it("streams lines, whichever way the bytes arrive", async () => {
    const bytes = new TextEncoder().encode("東京\r\n\n😀\nlast")
    const slowly = Effect.forEach(bytes, (byte) => Effect.andThen(Stdio.print(Uint8Array.of(byte)), Effect.yieldNow))
    for (const writer of [Stdio.print(bytes), slowly]) {
      expect((await handle(Stdio.pipe(writer, collect(Stdio.lines)))).value).toEqual(["東京", "", "😀", "last"])
    }
  })

  it("has streams that Effect's operators accept", async () => {
    const mixed = Stream.merge(Stdio.lines.pipe(Stream.map((line) => line.length)), Stream.empty).pipe(
      Stream.zipWithIndex,
      Stream.take(1)
    )
    expect((await handle(collect(mixed), { stdin: "abc\nd\n" })).value).toEqual([[3, 0]])
    expect((await handle(Stream.run(Stream.make("a", "b"), Stdio.stdout))).stdout).toBe("ab")
    const pieces = ["a", "b", Uint8Array.of(99), "d".repeat(70_000), "e", "f"]
    expect((await handle(Stream.run(Stream.fromIterable(pieces), Stdio.stdout))).stdout).toBe(`abc${pieces[3]}ef`)
  })

  it("knows the cwd", async () => {
    expect((await handle(Stdio.cwd, { cwd: "/srv" })).value).toBe("/srv")
  })
})

describe("pipe", () => {
  it("joins stdin, each stage and stdout, and shares stderr", async () => {
    const upper = Effect.flatMap(Stdio.readAll, (text) =>
      Effect.andThen(Console.log(text.toUpperCase()), Stdio.printError("note"))
    )
    expect(await handle(Stdio.pipe(copy, upper, copy), { stdin: "abc" })).toMatchObject({
      stdout: "ABC\n",
      stderr: "note\n"
    })
  })

  it("is binary-safe, also when the writer reuses its buffer", async () => {
    const buffer = new Uint8Array(1)
    const write = Effect.forEach([0, 255, 128, 10], (byte) => Effect.suspend(() => Stdio.print(buffer.fill(byte))))
    const { value } = await handle(Stdio.pipe(write, copy, collect(Stdio.stdin)))
    expect(value.flatMap((chunk) => [...chunk])).toEqual([0, 255, 128, 10])
  })

  it("passes 1 GB with the writer never far ahead", async () => {
    const chunk = new Uint8Array(2 ** 18)
    let [written, read, lead] = [0, 0, 0]
    const write = Effect.repeat(
      Effect.tap(Stdio.print(chunk), () =>
        Effect.sync(() => (lead = Math.max(lead, (written += chunk.length) - read)))
      ),
      { times: 4095 }
    )
    await handle(
      Stdio.pipe(
        write,
        copy,
        Stream.runForEach(Stdio.stdin, (bytes) => Effect.sync(() => (read += bytes.length)))
      )
    )
    expect(read).toBe(2 ** 30)
    expect(lead).toBeLessThan(2 ** 21)
  })

  it("stops an endless producer and runs its finalizer", async () => {
    const yes = Effect.ensuring(Effect.forever(Stdio.printLine("y")), Stdio.printError("stopped"))
    expect(await handle(Stdio.pipe(yes, copy, Stdio.readLine))).toMatchObject({
      exitCode: 0,
      value: Option.some("y"),
      stderr: "stopped\n"
    })
  })

  it("fails with any stage's error, and never ends its reader's input early", async () => {
    const failing = Effect.andThen(Stdio.print("half"), Effect.fail("broken"))
    expect(await handle(Stdio.pipe(failing, Effect.flatMap(Stdio.readAll, Stdio.print)))).toMatchObject({
      exitCode: 1,
      stdout: "",
      stderr: "error: broken\n"
    })
    expect((await handle(Stdio.pipe(Effect.never, Effect.fail("last")))).stderr).toBe("error: last\n")
  })
})
