import { Command, Progress, Stdio } from "effect-halyard"
import { withFormat, withLogLevel, withQuiet } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { run } from "../run.js"

const logs = Effect.all([
  Effect.logDebug("@debug"),
  Effect.logInfo("@info"),
  Effect.logWarning("@warning"),
  Effect.logError("@error")
])
const work = Effect.all([logs, Progress.status("@status"), Stdio.printLine("result")]).pipe(Progress.spinner("@task"))
const app = Command.make("app").pipe(Command.withHandler(() => work))
const told = ({ stderr }) => [...new Set(stderr.match(/(?<=@)\w+/g))].join(" ")

it.each([
  ["", {}, "task info warning error status"],
  ["-q", {}, "warning error"],
  ["--quiet", { terminal: {} }, "warning error"],
  ["-q --format json", {}, "warning error"]
])("with %j in %j tells: %s", async (line, world, expected) => {
  const result = await run(app.pipe(withQuiet(), withFormat()), line, world)
  expect(told(result)).toBe(expected)
  expect(result.stdout).toBe("result\n")
})

it("silences the layer around the run too", async () => {
  const layer = Layer.effectDiscard(Progress.spinner("@task")(logs))
  const idle = Command.make("app").pipe(
    Command.withHandler(() => Effect.void),
    withQuiet()
  )
  expect(told(await run(idle, "", { layer }))).toBe("task info warning error")
  expect(told(await run(idle, "-q", { layer }))).toBe("warning error")
})

it("still reports a failure", async () => {
  const failing = Command.make("app").pipe(Command.withHandler(() => Progress.spinner("A")(Effect.fail("no"))))
  expect(await run(withQuiet()(failing), "-q")).toMatchObject({ stderr: "error: no\n", exitCode: 1 })
})

describe.each([
  ["before", app.pipe(withQuiet(), withLogLevel())],
  ["after", app.pipe(withLogLevel(), withQuiet())]
])("%s withLogLevel", (_, both) => {
  it.each([
    ["-q --log-level debug", "warning error"],
    ["-q --log-level error", "error"],
    ["-q --log-level none", ""],
    ["--log-level debug", "task debug info warning error status"]
  ])("the stricter counts in %s", async (line, expected) => {
    expect(told(await run(both, line))).toBe(expected)
    expect(told(await run(both, line, { layer: Layer.effectDiscard(Effect.void) }))).toBe(expected)
  })
})
