import * as Duration from "effect/Duration"
import { Arg, Command, Config, Env, Flag, Value } from "effect-halyard"
import { withFormat, withHelpCommand } from "effect-halyard/extensions"
import * as fc from "fast-check"
import { expect, it } from "vitest"
import * as Result from "#seam/Result"
import { load } from "../run.js"

const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20261220, numRuns: 300 })

const inputs = {
  name: Flag.string("name").pipe(Flag.withAlias("n"), Flag.withDefault("none")),
  size: Flag.integer("size").pipe(Flag.withAlias("s"), Flag.withDefault(0)),
  on: Flag.boolean("on").pipe(Flag.withAlias("o")),
  words: Arg.string("word").pipe(Arg.repeated())
}

const spellings = (long, text) => {
  const short = long[0]
  const attached = [[`--${long}=${text}`], [`-${long}=${text}`], [`-${short}=${text}`]]
  const apart = /^-\D/.test(text)
    ? []
    : [
        [`--${long}`, text],
        [`-${long}`, text],
        [`-${short}`, text]
      ]
  const glued = text === "" || text.startsWith("=") || text.startsWith(long.slice(1)) ? [] : [[`-${short}${text}`]]
  return [...attached, ...apart, ...glued]
}

it("reads back values in any accepted spelling and order", () =>
  holds(
    fc.fullUnicodeString(),
    fc.maxSafeInteger(),
    fc.boolean(),
    fc.array(fc.string()),
    fc.infiniteStream(fc.nat()),
    async (name, size, on, words, random) => {
      const pick = (list) => list[random.next().value % list.length]
      const switches = on
        ? [["--on"], ["-o"], ["-on"], ["--on=yes"]]
        : [[], ["--no-on"], ["-o=0"], ["--on", "--on=false"]]
      const flags = [pick(spellings("name", name)), pick(spellings("size", String(size))), pick(switches)]
      const cut = words.findIndex((word) => word.startsWith("-"))
      const parts = (cut === -1 ? words : words.slice(0, cut)).map((word) => [word])
      for (const flag of flags) parts.splice(random.next().value % (parts.length + 1), 0, flag)
      const argv = [...parts.flat(), ...(cut === -1 ? [] : ["--", ...words.slice(cut)])]
      expect((await load(inputs, argv)).input).toEqual({ name, size, on, words })
    }
  ))

it("keeps precedence for every subset of sources in every order", () =>
  holds(
    fc.shuffledSubarray(["flags", "env", "config"], { minLength: 3 }),
    fc.subarray(["flags", "env", "config"]),
    async (order, present) => {
      const { input } = await load(
        inputs,
        present.includes("flags") ? "--name flags" : "",
        {
          env: present.includes("env") ? { APP_NAME: "env" } : {},
          files: { "c.json": present.includes("config") ? '{"name":"config"}' : "{}" }
        },
        Command.withEnv(Env.prefix()),
        Command.withConfig(Config.file("c.json")),
        Command.withPrecedence(...order)
      )
      expect(input.name).toBe(order.find((source) => present.includes(source)) ?? "none")
    }
  ))

it("has no argv that causes a defect", () => {
  const pieces = fc.constantFrom(
    "-",
    "--",
    "=",
    "no-",
    "name",
    "n",
    "s",
    "o",
    "on",
    "help",
    "format",
    "__proto__",
    "constructor",
    "toString",
    "7",
    "\0",
    "😀",
    ""
  )
  const word = fc.oneof(
    fc.array(pieces, { maxLength: 4 }).map((parts) => parts.join("")),
    fc.string16bits()
  )
  return holds(fc.array(word, { maxLength: 6 }), async (argv) => {
    const all = { ...inputs, map: Flag.keyValue("map"), file: Flag.file("f").pipe(Flag.optional) }
    expect([0, 2]).toContain((await load(all, argv, {}, withHelpCommand(), withFormat())).exitCode)
  })
})

it.each(["--__proto__", "--constructor", "--__proto__=x", "--no-constructor", "-toString"])(
  "refuses %s",
  async (word) => {
    expect(await load(inputs, [word])).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("unknown flag") })
  }
)

it("reads back any duration that it writes", () =>
  holds(fc.bigInt(0n, 10n ** 20n), async (nanos) => {
    const read = Result.getOrThrow(Value.duration.decode(Value.duration.encode(Duration.nanos(nanos))))
    expect(read.value._tag === "Nanos" ? read.value.nanos : BigInt(read.value.millis) * 1_000_000n).toBe(nanos)
  }))
