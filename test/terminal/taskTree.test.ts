import * as Fiber from "effect/Fiber"
import { Progress, Prompt } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import * as Stream from "#seam/Stream"
import { TestClock, testClock } from "../major.js"
import { key, onScreen } from "./screen.js"

const task = (message, work = Effect.void) => Progress.spinner(message)(work)
const many = (count, f, concurrency = 1) => Effect.forEach(Array(count).keys(), f, { concurrency, discard: true })

/** The lines that stay on the screen, where only the work moves the clock. */
const linesAfter = async (work, options) => {
  const screen = onScreen(Effect.provide(work, testClock), options)
  await screen.result
  // A slow machine also gets the warning of a test clock that stands still.
  return (await screen.text()).split("\n").filter((line) => /[·…]/.test(line))
}

it("ends each task of a tree with its own mark and time", async () => {
  const build = task("Build", task("Types", TestClock.adjust(300)))
  const failing = Effect.all([Progress.status("a\x1b"), TestClock.adjust(1200), Effect.fail("no")])
  const push = Effect.all([task("Wait", Effect.never), task("Push", failing)], { concurrency: 2 })
  expect(await linesAfter(task("Deploy", Effect.andThen(build, push)))).toEqual([
    "■  Deploy · failed · 1.5s",
    "├─ ◇  Build · done · 300ms",
    "│  └─ ◇  Types · done · 300ms",
    "├─ □  Wait · cancelled · 1.2s",
    "└─ ■  Push · failed · 1.2s · a\\x1b"
  ])
})

it.each([
  ["below one task", (work) => task("All", work), 51, 43],
  ["side by side", (work) => work, 50, 42]
])("fits 50 tasks %s in ten rows", async (_, wrap, ended, hidden) => {
  const finish = Latch.makeUnsafe()
  const screen = onScreen(wrap(many(50, (n) => task(`Job ${n}`, finish.await), 50)), { rows: 10 })
  expect((await screen.shows(`more: ${hidden} running`)).split("\n")).toHaveLength(9)
  Latch.openUnsafe(finish)
  await screen.result
  expect((await screen.text()).split("\n").map((line) => line.includes("done"))).toEqual(Array(ended).fill(true))
})

it("gives a prompt its rows first, and keeps the top task", async () => {
  const jobs = many(50, (n) => task(`Job ${n}`))
  const screen = onScreen(task("All", Effect.andThen(jobs, Prompt.confirm({ message: "Go on?" }))), { rows: 10 })
  expect(await screen.press()).toMatch(/^. {2}All.*Job 49.*more: \d+ done\n◆ {2}Go on\?/s)
  await screen.press(key.enter)
})

it.each([9, 16, 30, 60])("never wraps a live line in %i columns", async (columns) => {
  const finish = Latch.makeUnsafe()
  const long = "長い name ".repeat(9)
  const waiting = () => Effect.andThen(Progress.status(long), finish.await)
  const inner = Effect.all([task(long), Progress.forEach([1], waiting, { message: "Z" })])
  const screen = onScreen(task(long, task(long, inner)), { columns })
  await screen.shows("Z")
  expect((await screen.resize(columns)).split("\n")).toHaveLength(4)
  Latch.openUnsafe(finish)
  await screen.result
})

it("shows a status on the nearest task, which may be a stream's", async () => {
  const finish = Latch.makeUnsafe()
  const rows = Stream.make("page 1").pipe(Stream.tap(Progress.status), Progress.stream({ message: "Rows" }))
  const consume = () => Effect.andThen(Progress.status("saving"), finish.await)
  const screen = onScreen(task("All", Stream.runForEach(rows, consume)))
  await screen.shows("page 1")
  expect(await screen.shows("saving")).toMatch(/All.*saving\n└─ . {2}Rows.*page 1$/)
  Latch.openUnsafe(finish)
  await screen.result
})

it("keeps a bounded number of ended tasks, and the failure among them", async () => {
  const job = (n) => Effect.ignore(task(`Job ${n}`, n === 3 ? Effect.fail("no") : Effect.void))
  const lines = await linesAfter(task("All", many(2000, job)))
  expect(lines).toHaveLength(102)
  expect(lines.slice(1, 3)).toEqual(["├─ …  more: 1900 done", "├─ ■  Job 3 · failed · 0ms"])
  const groups = many(30, () => task("Group", many(90, job)))
  expect((await linesAfter(task("All", groups))).length).toBeLessThan(550)
})

it("moves up a task that outlives its parent", async () => {
  const started = Latch.makeUnsafe()
  const finish = Latch.makeUnsafe()
  const work = Effect.gen(function* () {
    const child = task("Child", Effect.andThen(started.open, finish.await))
    const fiber = yield* task(
      "Parent",
      Effect.tap(Effect.forkChild(child), () => started.await)
    )
    yield* finish.open
    yield* Fiber.join(fiber)
  })
  expect(await linesAfter(work)).toEqual(["◇  Parent · done", "◇  Child · done"])
})
