import * as Schema from "effect/Schema"
import { Command } from "effect-halyard"
import { withDocs } from "effect-halyard/extensions"
import { diff, toJson, toManPages, toMarkdown, toSkill } from "effect-halyard/extensions/docs"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { described, printed, returning, streaming } from "./app.js"
import * as S from "./schemas.js"

const { Array: List, Int, NullOr, Struct, String: Text } = Schema

const recursion = (fields) => {
  const Node = Struct({ ...fields, next: NullOr(Schema.suspend(() => Node)) })
  return Node
}

const Issue = Struct({
  id: S.annotated(Int, { description: "Counts from 1" }),
  state: S.literals("open", "closed"),
  due: S.optionalKey(S.date),
  labels: List(Struct({ name: Text }))
})

it("gives the JSON Schema in docs json, of one line for a stream", async () => {
  const commandOf = async (app) => JSON.parse(await printed(app.pipe(withDocs()), "docs json")).command
  const one = await commandOf(returning(Issue))
  expect(one.output).toMatchObject({
    type: "object",
    required: ["id", "state", "labels"],
    properties: { id: { type: "integer" }, due: { type: "string" } }
  })
  expect(await commandOf(streaming(Issue))).toMatchObject({ output: one.output, streams: true })
  expect(await commandOf(returning(Schema.Void))).toMatchObject({ output: null })
})

it("describes a part that Effect cannot as any value, and keeps the rest", async () => {
  const { output } = await described(
    returning(Struct({ id: Int, cause: Schema.instanceOf(Error), key: Schema.Symbol }))
  )
  expect(output.required).toEqual(["id", "cause", "key"])
  expect(output.properties.cause).not.toHaveProperty("type")
})

it("lists the fields in Markdown, in the skill and in the man page", async () => {
  const info = await described(returning(List(Issue)))
  const section = [
    "As JSON: list of object.\n",
    "- `id`: Counts from 1 (integer)",
    '- `state`: string; one of: "open", "closed"',
    "- `due`: string; optional",
    "- `labels`: list of object",
    "- `labels.name`: string"
  ].join("\n")
  expect(toMarkdown(info)).toContain(section)
  expect(toSkill(info)).toContain(section)
  expect(toManPages(info)[0].text).toMatch(/\.SH RESULT\n.*labels\.name.*\.SH/s)
  expect(toMarkdown(await described(returning(recursion({ id: Int }))))).toContain("- `next`: object or null")
})

describe("docs diff", () => {
  const changes = async (old, now) =>
    diff(toJson(await described(old)), await described(now)).changes.map(({ kind, message }) => `${kind}: ${message}`)
  const named = (name, fields) => class extends Schema.Class(name)(fields) {}
  const withId = (id) => Struct({ name: Text, id })

  it.each([
    [withId(Int), Struct({ name: Text }), "break: the field id is gone"],
    [Struct({ name: Text }), withId(Int), "addition: the field id is new"],
    [withId(Int), withId(Text), "break: the type of the field id changed from integer to string"],
    [withId(Schema.Number), withId(Text), "break: the type of the field id changed from number to string"],
    [withId(Int), withId(NullOr(Int)), "break: the type of the field id changed from integer to integer or null"],
    [withId(NullOr(Int)), withId(Int), "addition: the type of the field id changed from integer or null to integer"],
    [withId(Int), withId(S.optionalKey(Int)), "break: the field id is now optional"],
    [withId(Int), S.union(withId(Int), Struct({ name: Text })), "break: the field id is now optional"],
    [withId(List(Int)), withId(List(Text)), "break: the type of the field id[] changed from integer to string"],
    [withId(S.record(Int)), withId(S.record(Text)), "break: the type of the field id.* changed from integer to string"],
    [withId(S.tuple(Int, Int)), withId(S.tuple(Int)), "break: the field id[1] is gone"],
    [withId(S.literals("a", "b")), withId(S.literals("a")), 'break: the value "b" of the field id is gone'],
    [withId(Int), List(withId(Int)), "break: the type of the result changed from object to list"],
    [List(withId(List(withId(Int)))), List(withId(List(Struct({ name: Text })))), "break: the field id.id is gone"],
    [
      recursion({ a: Int, b: Int }),
      recursion({ a: Int }),
      "break: the field b is gone",
      "break: the field next.b is gone"
    ],
    [withId(Int), named("Issue", withId(Int).fields)],
    [recursion({ a: Int }), named("Node", recursion({ a: Int }).fields)],
    [Issue, Issue]
  ])("compares results (%#)", async (old, now, ...expected) => {
    expect(await changes(returning(old), returning(now))).toEqual(expected)
  })

  it("calls a result that is now a stream, or gone, a break", async () => {
    expect(await changes(returning(Issue), streaming(Issue))).toEqual(["break: its result is now a stream"])
    expect(await changes(returning(Text), returning(Schema.Void))).toEqual(["break: its declared result is gone"])
  })

  it("finds no break where withFields gave way to a result, also in a description without output", async () => {
    const old = Command.make("app", {}, () => Effect.void).pipe(Command.withFields("id", "name"))
    const saved = JSON.stringify(JSON.parse(toJson(await described(old))), (key, value) =>
      key === "output" || key === "streams" ? undefined : value
    )
    const against = async (schema) =>
      diff(saved, await described(Command.make("app").pipe(Command.withResult(schema, Effect.die))))
    expect(await against(withId(Int))).toEqual({ breaking: false, changes: [] })
    expect((await against(Struct({ id: Int }))).changes).toContainEqual({
      kind: "break",
      command: "app",
      message: "the field name is gone"
    })
  })
})
