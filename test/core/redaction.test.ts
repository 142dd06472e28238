// What a value hides from Effect's own JSON logger stays hidden wherever Halyard formats it.
import * as Chunk from "effect/Chunk"
import * as Data from "effect/Data"
import * as HashMap from "effect/HashMap"
import * as Option from "effect/Option"
import { Command, Flag, Output } from "effect-halyard"
import { withLogLevel } from "effect-halyard/extensions"
import { describe, expect, it } from "vitest"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import { Headers, HttpClientRequest, loggers } from "../major.js"
import { handle } from "../run.js"

const secret = "sk_ZQXJ"
const fields = { authorization: `Bearer ${secret}`, cookie: secret, accept: "visible" }
const headers = Headers.fromInput(fields)

const hiding = (Base) =>
  class extends Base {
    note = secret
    toJSON() {
      return { accept: "visible" }
    }
  }
const Account = hiding(Object)
const looped = { headers }
looped.self = looped

const values = {
  headers,
  "a request": HttpClientRequest.get("http://localhost/", { headers: fields }),
  "nested headers": { sent: [{ headers }] },
  "headers in a circle": looped,
  "headers in an Option": Option.some(headers),
  "a class with toJSON": new Account(),
  "a literal with toJSON": { note: secret, toJSON: () => ({ accept: "visible" }) },
  "an error with toJSON": new (hiding(Error))("failed"),
  "a collection with toJSON": new (hiding(Set))([secret])
}

const formatted = (format) => Command.withGlobalFlag(Flag.boolean("x"), () => Output.layer(format))
const debugging = [{ env: { APP_LOG_LEVEL: "debug" } }, withLogLevel(), Command.withEnv({ prefix: "APP" })]
class Failed extends Data.TaggedError("Failed") {}

describe.each(Object.entries(values))("%s", (_, value) => {
  const logged = Effect.logInfo("sent", value)
  const annotated = Effect.annotateLogs(Effect.logInfo("sent"), { value })

  it.each([
    ["Effect's own logger", Effect.provide(logged, loggers.json), {}],
    ["a log at a terminal", logged, { terminal: {} }],
    ["a log as JSON", logged, {}, formatted("json")],
    ["an annotation at a terminal", annotated, { terminal: {} }],
    ["an annotation as JSON", annotated, {}, formatted("json")],
    ...["text", "json", "yaml"].map((format) => [
      `Output as ${format}`,
      Output.print([{ value }]),
      {},
      formatted(format)
    ])
  ])("shows no secret in %s", async (_, ...setting) => {
    const { output } = await handle(...setting)
    expect([output.includes("visible"), output.includes(secret)], output).toEqual([true, false])
  })

  it.each([
    ["an error", Effect.fail(value), {}],
    ["an error's cause", new Failed({ cause: value }), {}],
    ["an error's stack", new Failed({ cause: value }), ...debugging],
    ["a defect", Effect.die(value), {}],
    ["a defect as JSON", Effect.die(value), {}, formatted("json")],
    ["a logged cause", Effect.logError(Cause.die(value)), { terminal: {} }]
  ])("shows no secret as %s", async (_, ...setting) => {
    const { output } = await handle(...setting)
    expect([output.includes("error"), output.includes(secret)], output).toEqual([true, false])
  })
})

it("looks into maps, sets and errors, and leaves the rest of a log as it reads best", async () => {
  const error = Object.assign(new TypeError("failed", { cause: headers }), { stack: "TypeError: failed\n    at here" })
  const all = [new Map([["key", headers]]), new Set([new Account()]), error, new Date(0), /a/, Uint8Array.of(1)]
  const { stderr } = await handle(Effect.logInfo(...all), {}, formatted("json"))
  expect(JSON.parse(stderr).log.message).toMatch(
    /^Map.*'key'.*<redacted>.*Set.*visible.*TypeError: failed\s+at here.*\[cause\].*<redacted>.*1970-01-01T.* \/a\/ Uint8Array/s
  )
  expect(stderr).not.toContain(secret)
})

it("prints Effect's collections and errors as plain data", async () => {
  const data = [Chunk.make(1), HashMap.make(["a", 1]), new Failed({ message: "no", id: 1 }), new Error("no")]
  expect(JSON.parse((await handle(Output.print(data), {}, formatted("json"))).stdout)).toEqual([
    [1],
    { a: 1 },
    { _tag: "Failed", id: 1, message: "no" },
    { message: "no" }
  ])
})

it("keeps a log's spans", async () => {
  const spanned = Effect.withLogSpan(Effect.log("done"), "deploy")
  expect((await handle(spanned, { terminal: {}, env: { NO_COLOR: "1" } })).stderr).toMatch(
    /^info: done deploy=\d+ms\n$/
  )
  expect(JSON.parse((await handle(spanned, {}, formatted("json"))).stderr).log.spans).toEqual({
    deploy: expect.any(Number)
  })
})
