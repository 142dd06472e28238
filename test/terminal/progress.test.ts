import * as Console from "effect/Console"
import { Progress, Prompt, Stdio } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import * as Stream from "#seam/Stream"
import { TestClock, testClock } from "../major.js"
import { until } from "../process.js"
import { handle } from "../run.js"
import { key, onScreen } from "./screen.js"

const withoutTimes = (text) => text.replace(/( ·|,) [\d.]+m?s$/gm, "")

it("keeps lines whole above a spinner", async () => {
  const work = Effect.all([
    Stdio.printLine("one"),
    Stdio.print("tw"),
    Effect.sleep(200),
    Stdio.printLine("o"),
    Effect.sleep(200),
    Console.error("three")
  ])
  const screen = onScreen(work.pipe(Progress.spinner("Working")))
  await screen.result
  expect(withoutTimes(await screen.text())).toBe("one\ntwo\nthree\n◇  Working · done")
})

it("keeps what a stream's consumer prints whole too", async () => {
  const screen = onScreen(
    Stream.runForEach(Stream.make("a", "b").pipe(Progress.stream({ message: "Rows", total: 2 })), Stdio.printLine)
  )
  await screen.result
  expect(withoutTimes(await screen.text())).toBe("a\nb\n◇  Rows · done · 2/2")
})

it("shows the count, the rate and the time left, in any width", async () => {
  const finish = Latch.makeUnsafe()
  let isWaiting = false
  const step = (n) => (n < 5 ? TestClock.adjust("2 seconds") : (isWaiting = true) && finish.await)
  const screen = onScreen(Effect.provide(Progress.forEach(Array(20).keys(), step, { message: "Copying" }), testClock))
  await until(() => isWaiting, "the sixth step")
  expect((await screen.resize(60)).slice(1)).toBe("  Copying  ██████░░░░░░░░░░░░░░░░  5/20 · 0.5/s · 30s left")
  expect((await screen.resize(24)).slice(1)).toBe("  Copying  5/20")
  Latch.openUnsafe(finish)
  expect(await screen.value()).toHaveLength(20)
})

it("draws at a bounded rate", async () => {
  const still = Effect.provide(Progress.forEach(Array(20_000).keys(), Effect.succeed, { message: "Fast" }), testClock)
  const screen = onScreen(still)
  await screen.result
  expect(screen.state.writes).toBeLessThan(10)
})

it("shares the screen between tasks and a prompt", async () => {
  const asking = Prompt.confirm({ message: "Go on?" }).pipe(Progress.spinner("Inner"), Progress.spinner("Outer"))
  const screen = onScreen(asking)
  expect(await screen.press()).toMatch(/^. {2}Outer.*\n└─ . {2}Inner.*\n◆ {2}Go on\?/)
  await screen.press(key.enter)
  expect(withoutTimes(await screen.text())).toBe("◇  Go on? · No\n◇  Outer · done\n└─ ◇  Inner · done")
})

it("prints a few plain lines without a terminal", async () => {
  const bar = await handle(Progress.forEach(Array(1000).keys(), Effect.succeed, { message: "Copying", concurrency: 4 }))
  expect(bar.stdout).toBe("")
  expect(withoutTimes(bar.stderr)).toMatch(
    /^Copying\.\.\.\nCopying: 250\/1000.*\nCopying: 500.*\nCopying: 750.*\nCopying: done, 1000\/1000\n$/
  )
  const failed = await handle(Effect.fail("no").pipe(Progress.spinner("A\x1b")))
  expect(withoutTimes(failed.stderr)).toBe("A\\x1b...\nA\\x1b: failed\nerror: no\n")
})
