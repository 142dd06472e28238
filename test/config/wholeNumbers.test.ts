import { Command, Config, Flag } from "effect-halyard"
import { expect, it } from "vitest"
import { load } from "../run.js"

const files = { json: (n) => `{"n": ${n}}`, yaml: (n) => `n: ${n}`, toml: (n) => `n = ${n}`, ini: (n) => `n = ${n}` }
const read = async (flag, format, text) => {
  const world = { files: { [`/a.${format}`]: files[format](text) } }
  const { input, exitCode } = await load({ n: flag("n") }, "", world, Command.withConfig(Config.file(`/a.${format}`)))
  return exitCode === 78 ? "refused" : input.n
}

it.each([
  ["7.0", 7],
  ["1e+07", 10_000_000],
  ["-2.50E1", -25],
  ["1200e-2", 12],
  ["7.5", "refused"],
  ["7.0000000000000000001", "refused"],
  ["1e-400", "refused"],
  ["1e16", "refused"]
])("reads %s for an integer flag as %s, in every format", async (text, expected) => {
  for (const format of Object.keys(files)) expect(await read(Flag.integer, format, text), format).toBe(expected)
})

it("takes a large number for a bigint only where no writer can have rounded it", async () => {
  expect(await read(Flag.bigint, "json", "1e21")).toBe(10n ** 21n)
  expect(await read(Flag.bigint, "json", "1.2345678901234568e+20")).toBe("refused")
})

it("does not guess whether 1.000 is one or a thousand", async () => {
  expect([await read(Flag.integer, "json", "1.000"), await read(Flag.integer, "ini", "1.000")]).toEqual([1, "refused"])
})

it("still refuses 7.0 on the command line", async () => {
  expect((await load({ n: Flag.integer("n") }, "-n 7.0")).exitCode).toBe(2)
})
