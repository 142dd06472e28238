// What Output prints is read back as it was given.
import { execFileSync, spawnSync } from "node:child_process"
import * as BigDecimal from "effect/BigDecimal"
import * as DateTime from "effect/DateTime"
import * as HashMap from "effect/HashMap"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import { Output } from "effect-halyard"
import * as fc from "fast-check"
import { describe, expect, it } from "vitest"
import * as YAML from "yaml"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { major } from "../process.js"
import { handle } from "../run.js"

const under = async (format, ...effects) =>
  (await handle(Effect.provide(Effect.all(effects), Output.layer(format)))).stdout
const printed = (format, ...values) => under(format, ...values.map((value) => Output.print(value)))

const pieces = [
  ..."ab Z9_-+.:,#=~!&*|>'\"%@`[]{}?<\\/\t\n\r\0\x1b\x7f\x85\x9b\xa0é\u2028\u2029\u202e\ufeff\ufffe\uffff😀",
  ...["---", "...", "<<", "no", "On", "null", "1e3", "0x1f", "0o7", "0b1", "1_0", "12:30", "2024-01-31", " 10:00:00"],
  ...[".inf", ".NaN", "\n", "\n ", ": ", " #", "- ", "0", "1"]
]
const text = fc.oneof(
  { weight: 40, arbitrary: fc.stringOf(fc.constantFrom(...pieces), { maxLength: 5 }) },
  { weight: 1, arbitrary: fc.constant("k".repeat(1100)) }
)
const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(1e21, 1e-7))
const dataOf = (texts, numbers) =>
  fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 3 },
      ...[texts, numbers, fc.boolean(), fc.constant(null)],
      fc.array(tie("data"), { maxLength: 3 }),
      fc.dictionary(texts, tie("data"), { maxKeys: 3, noNullPrototype: true })
    )
  })).data
const numRuns = Number(process.env.PRINT_RUNS ?? 1500)
// JSON has no negative zero.
const samples = JSON.parse(JSON.stringify(fc.sample(dataOf(text, number), { seed: 26, numRuns })))
const asStream = (format) => under(format, Output.printAll(Stream.fromIterable(samples)))

const hasPyYaml = spawnSync("python3", ["-c", "import yaml"]).status === 0
if (!hasPyYaml) console.warn("PyYAML is not installed, so the comparison with it is skipped")

describe("generated data", () => {
  it.skipIf(!hasPyYaml)("is the same to PyYAML", async () => {
    const script = "import json, sys, yaml; print(json.dumps(list(yaml.safe_load_all(sys.stdin.buffer))))"
    const read = JSON.parse(
      execFileSync("python3", ["-c", script], { input: await asStream("yaml"), maxBuffer: 2 ** 28 })
    )
    for (const [index, sample] of samples.entries()) expect(read[index]).toEqual(sample)
  })

  it("is the same to a reader of YAML 1.2", async () => {
    const read = YAML.parseAllDocuments(await asStream("yaml"), { version: "1.2" })
    for (const [index, sample] of samples.entries())
      expect([read[index].errors, read[index].toJS()]).toEqual([[], sample])
  })

  it("is the same as JSON", async () => {
    expect((await asStream("json")).trimEnd().split("\n").map(JSON.parse)).toEqual(samples)
  })

  it.each(["json", "yaml"])("leaves no control raw in %s", async (format) => {
    expect(await asStream(format)).not.toMatch(/[^\P{Cc}\n]|[\u2028\u2029\u202e]/u)
  })
})

it("writes everyday YAML as the yaml package does", async () => {
  const texts = ["web", "a b, c", "https://example.com/a?b=1#c", "1.2.3", "1h30m", "3 days", "2024-01-31T09:30:00.000Z"]
    .concat([
      "",
      "no",
      "7",
      "a: b",
      "東京",
      "<redacted>",
      'say "hi"',
      '"hi"',
      "it's",
      "-x",
      "@me",
      "a\nb",
      "a\n\nb\n",
      "C:\\a"
    ])
    .concat(["550e8400-e29b-41d4-a716-446655440000", "10.0.0.1:80", "~/a", "*"])
  const keyed = dataOf(fc.constantFrom(...texts), fc.constantFrom(0, -7, 1.5, 2n ** 70n)).filter(
    (data) => !/\\n[^"]*":/.test(JSON.stringify(data, (_, part) => (typeof part === "bigint" ? 0 : part)))
  )
  for (const data of fc.sample(fc.tuple(keyed), { seed: 26, numRuns: 300 }))
    expect(await printed("yaml", data)).toBe(YAML.stringify(data, { compat: "yaml-1.1", lineWidth: 0 }))
})

it.each([
  ["two records", [{ a: 1 }, { a: 2 }], [{ a: 1 }, { a: 2 }]],
  ["two lists", [[1], [], [2]], [[1, 2]]],
  ["an empty list and a list", [[], [1]], [[], [1]]],
  ["a list, a record and a text", [[1], { a: 1 }, "a\nb", "c"], [[1], { a: 1 }, "a\nb", "c"]]
])("keeps %s apart as YAML documents", async (_, values, documents) => {
  expect(YAML.parseAllDocuments(await printed("yaml", ...values)).map((one) => one.toJS())).toEqual(documents)
})

it("starts a document after a stream's last", async () => {
  expect(await under("yaml", Output.printAll(Stream.make([1])), Output.print([2]))).toBe("---\n- 1\n---\n- 2\n")
})

const entries = (...keys) => keys.map((key, value) => ({ key, value }))
const mapOf = (...keys) => new Map(keys.map((key, value) => [key, value]))
const bytes = Uint8Array.of(0, 104, 105)

it.each([
  ["a map with records as keys", mapOf({ a: 1 }, { a: 2 }), entries({ a: 1 }, { a: 2 })],
  ["a map whose keys have one text", mapOf(1, "1"), entries(1, "1")],
  ["a map with secret keys", mapOf(Redacted.make("a"), Redacted.make("b")), entries("<redacted>", "<redacted>")],
  ["a map with an empty value", new Map([["a", undefined]]), { a: null }],
  ["a HashMap with a list as its key", HashMap.make([[1, 2], 0]), entries([1, 2])],
  ["a pattern", /a+/g, "/a+/g"],
  ["buffers", [bytes.buffer, new DataView(bytes.buffer, 1), new SharedArrayBuffer(1)], ["AGhp", "aGk=", "AA=="]],
  ["other typed arrays", [Int16Array.of(-1), BigInt64Array.of(1n)], [[-1], ["1"]]],
  ["boxes", ["ab", 1, false, 1n].map(Object), ["ab", 1, false, "1"]],
  ["a date that is none", new Date(Number.NaN), "Invalid Date"],
  ["what has no content", [Promise.resolve(), new WeakMap(), {}], ["<Promise>", "<WeakMap>", {}]],
  ["a BigDecimal", BigDecimal.make(12345n, 2), "123.45"],
  ["a time zone", Option.getOrThrow(DateTime.zoneFromString("Europe/Rome")), "Europe/Rome"]
])("prints %s", async (_, value, expected) => {
  expect(JSON.parse(await printed("json", value))).toEqual(expected)
})

it.runIf(major.number === 4)("prints Effect 4's fractions and versions", async () => {
  const { Rational, SemVer } = await import("effect")
  const values = [Rational.makeUnsafe(1n, 3n), SemVer.parseUnsafe("1.2.3")]
  expect(JSON.parse(await printed("json", values))).toEqual(["1/3", "1.2.3"])
})
