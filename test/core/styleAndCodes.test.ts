import { constants } from "node:os"
import { CliError, Command, ExitCode, Stdio, Style } from "effect-halyard"
import { expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { run } from "../run.js"

it.each([
  ["hangUp", "SIGHUP"],
  ["interrupted", "SIGINT"],
  ["brokenPipe", "SIGPIPE"],
  ["terminated", "SIGTERM"]
])("ExitCode.%s is what a shell reports for %s", (name, signal) => {
  expect(ExitCode[name]).toBe(128 + constants.signals[signal])
})

it("exits with the code that a handler names", async () => {
  const app = Command.make("app", {}, () => Effect.fail(CliError.exit(ExitCode.temporaryFailure)))
  expect(await run(app, "")).toMatchObject({ exitCode: 75 })
})

it.each([
  [{}, false],
  [{ terminal: {} }, true],
  [{ terminal: {}, env: { NO_COLOR: "1" } }, false],
  [{ env: { FORCE_COLOR: "1" } }, true]
])("Style.theme paints in the world %j: %s", async (world, isPainted) => {
  const done = Effect.flatMap(Style.theme("stdout"), (theme) => Stdio.print(theme.success(Style.sanitize("a\x1b[2J"))))
  const app = Command.make("app", {}, () => done)
  expect((await run(app, "", world)).stdout).toBe(isPainted ? "\x1b[32ma\\x1b[2J\x1b[39m" : "a\\x1b[2J")
})
