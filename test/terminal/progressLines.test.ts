import { Output, Progress } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { TestClock, testClock } from "../major.js"
import { handle } from "../run.js"

const stderrOf = async (work, world = {}) => (await handle(Effect.provide(work, testClock), world)).stderr
const chatter = Effect.forEach([...Array(1000).keys()], (n) => Progress.status(`file ${n}`))

it("does nothing with a status outside any task", async () => {
  expect(await stderrOf(Progress.status("lost"))).toBe("")
})

it("prints plain lines on a terminal when CI is set", async () => {
  const world = { terminal: {}, env: { CI: "true" } }
  expect(await stderrOf(Progress.spinner("A")(Effect.void), world)).toBe("A...\nA: done\n")
})

it("tells the first status, the latest after five seconds, and the last before a failure", async () => {
  const work = Effect.all([chatter, TestClock.adjust(6000), Progress.status("last\n"), Effect.fail("no")])
  expect(await stderrOf(Effect.ignore(Progress.spinner("A")(work)))).toBe(
    "A...\nA: file 0\nA: file 999\nA: last\\n\nA: failed, 6s\n"
  )
})

it.each([{}, { terminal: {} }])("prints an event a line as JSON in %j", async (world) => {
  const bar = Progress.forEach([1, 2], () => chatter, { message: "B\x9b" })
  const work = Effect.ignore(Progress.spinner("A")(Effect.andThen(bar, Effect.fail("no"))))
  const stderr = await stderrOf(Effect.provide(work, Output.layer("json")), world)
  const times = { elapsed: 0, timestamp: "1970-01-01T00:00:00.000Z" }
  const outer = { id: 1, message: "A", ...times }
  const inner = { id: 2, parent: 1, message: "B\x9b", total: 2, ...times }
  expect(stderr).not.toContain("\x9b")
  expect(
    stderr
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line).progress)
  ).toEqual([
    { event: "start", ...outer },
    { event: "start", ...inner, count: 0 },
    { event: "status", ...inner, count: 0, status: "file 0" },
    { event: "count", ...inner, count: 1, status: "file 999" },
    { event: "done", ...inner, count: 2, status: "file 999" },
    { event: "failed", ...outer }
  ])
})
