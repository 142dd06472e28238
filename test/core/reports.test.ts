import { it as withEffect } from "@effect/vitest"
import * as Data from "effect/Data"
import * as Redacted from "effect/Redacted"
import { CliError, Command, Flag, Output, Stdio } from "effect-halyard"
import { withLogLevel } from "effect-halyard/extensions"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import * as Effect from "#seam/Effect"
import { loggers, SchemaError } from "../major.js"
import { handle, run } from "../run.js"

class Failed extends Data.TaggedError("Failed") {}
const quota = new Error("disk quota exceeded")
const looped = new Error("outer", { cause: new Error("inner") })
looped.cause.cause = looped
const asJson = Command.withGlobalFlag(Flag.boolean("x"), () => Output.layer("json"))
const onFiles = (f) => Effect.flatMap(Stdio.fileSystem, f)

it.each([
  [
    "a cause",
    new Failed({ message: "could not deploy", cause: quota }),
    "could not deploy\n  caused by: disk quota exceeded"
  ],
  [
    "a cause alone",
    new Failed({ cause: new Failed({ id: 1, cause: "no" }) }),
    "Failed\n  caused by: Failed (id: 1)\n  caused by: no"
  ],
  ["a repeat", new Failed({ message: "failed: disk quota exceeded", cause: quota }), "failed: disk quota exceeded"],
  ["a cycle", Effect.fail(looped), "outer\n  caused by: inner"],
  [
    "several causes",
    Effect.fail(new AggregateError([quota, "b"], "all")),
    "all\n  caused by: disk quota exceeded\n  caused by: b"
  ],
  [
    "a long cause",
    new Failed({ cause: `a\n\x1b${"b".repeat(300)}` }),
    `Failed\n  caused by: a \\x1b${"b".repeat(197)}...`
  ],
  ["a schema's class", Effect.fail(new SchemaError({ id: 7 })), "Missing (id: 7)"],
  [
    "a list",
    Effect.fail([new Failed({ message: "a", cause: quota }), "b"]),
    "a\n  caused by: disk quota exceeded\nerror: b"
  ],
  ["a folder that exists", onFiles((fs) => fs.makeDirectory("/")), "cannot create /: it exists already"],
  ["a missing file", onFiles((fs) => fs.readFile("no.json")), "cannot read no.json: it does not exist"],
  [
    "a file as a cause",
    Effect.mapError(
      onFiles((fs) => fs.writeFileString("/", "")),
      (cause) => new Failed({ cause })
    ),
    "Failed\n  caused by: cannot write /: it is a directory"
  ],
  [
    "a secret's field",
    new Failed({ cause: { _tag: "Http", apiKey: "k", key: Redacted.make("k") } }),
    "Failed\n  caused by: Http (apiKey: <redacted>)"
  ],
  ["a URL's password", new Failed({ cause: "at pg://me:p@ss@db/x" }), "Failed\n  caused by: at pg://me:<redacted>@db/x"]
])("reports %s", async (_, effect, text) => {
  expect(await handle(effect)).toMatchObject({ exitCode: 1, stderr: `error: ${text}\n` })
})

it("gives the causes as JSON", async () => {
  const { stderr } = await handle(new Failed({ message: "no", cause: quota }), {}, asJson)
  expect(JSON.parse(stderr).error.problems).toEqual([{ message: "no", causes: ["disk quota exceeded"] }])
})

describe("with --log-level debug", () => {
  const failing = ({ token }) =>
    Effect.withSpan(
      Effect.suspend(
        () =>
          new Failed({
            message: `no ${Redacted.value(token)}`,
            cause: new Error(`got ${Redacted.value(token).slice(2, 10)}`)
          })
      ),
      "deploying"
    )
  const app = Command.make("app", { token: Flag.redacted("token") }).pipe(Command.withHandler(failing), withLogLevel())

  it("a failure prints its stack and spans, and never the run's secrets", async () => {
    const plain = "error: no <redacted>\n  caused by: got <redacted>\n"
    expect((await run(app, "--token sk_ZQXJKVWY_7")).stderr).toBe(plain)
    const { stderr } = await run(app, "--token sk_ZQXJKVWY_7 --log-level debug")
    expect(stderr).toMatch(/^error: no <redacted>\n.*reports\.test\.ts.*deploying/s)
    expect(stderr).not.toContain("ZQXJ")
  })
})

it.each([
  [0, 0],
  [1, 1],
  [256, 255],
  [-1, 255]
])("exits with %i as %i, silently and after finalizers", async (code, exitCode) => {
  const effect = Effect.ensuring(CliError.exit(code), Stdio.print("done"))
  expect(await handle(effect, {}, Command.withExitCodes({ _: 9 }), asJson)).toMatchObject({ exitCode, output: "done" })
})

describe("logs", () => {
  const warning = Effect.annotateLogs(Effect.logWarning("careful\x1b", { key: Redacted.make("k") }), "id", 7)

  it("are themed lines at a terminal", async () => {
    const theme = Command.withTheme({ warning: (text) => `<${text}>`, muted: (text) => text })
    expect((await handle(warning, { terminal: {} }, theme)).stderr).toBe(
      "<warning:> careful\\x1b { key: <redacted> } id=7\n"
    )
  })

  it("stay as they are in a pipe, and are JSON under that format", async () => {
    expect((await handle(warning)).stderr).toMatch(/^(timestamp=\S+ level=WARN|\[[\d:.]+\] WARN)/)
    expect(JSON.parse((await handle(warning, {}, asJson)).stderr).log).toMatchObject({
      level: "warning",
      annotations: { id: 7 }
    })
  })

  it("are left to an author's logger", async () => {
    const { stderr } = await handle(Effect.provide(Effect.log("mine"), loggers.json), { terminal: {} })
    expect(JSON.parse(stderr).message).toBe("mine")
  })

  withEffect.effect("are captured under it.effect", () =>
    Effect.gen(function* () {
      const { stderr } = yield* Testing.run(
        Command.make("app").pipe(Command.withHandler(() => Effect.logError("boom"))),
        []
      )
      expect(stderr.match(/boom/g)).toEqual(["boom"])
    })
  )
})

it("captures a log where the test runner has replaced the global console", async () => {
  vi.stubGlobal("console", {})
  onTestFinished(() => vi.unstubAllGlobals())
  expect(await handle(Effect.logWarning("careful"))).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("careful")
  })
})

it("leaves no control raw in the JSON on stderr", async () => {
  const message = "a\u009b2J\u2028b\u202e"
  const failing = Effect.andThen(Effect.logWarning(message), Effect.fail(new Failed({ message })))
  const { stderr } = await run(Command.make("app", {}, () => failing).pipe(asJson), "")
  const [{ log }, { error }] = stderr.trimEnd().split("\n").map(JSON.parse)
  expect([log.message, error.message]).toEqual([message, message])
  expect(stderr).toMatch(/^[ -~\n]*$/)
})
