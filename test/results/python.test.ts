import { spawnSync } from "node:child_process"
import { Output } from "effect-halyard"
import fc from "fast-check"
import { expect, it } from "vitest"
import { handling, printed } from "./app.js"

const reader = `
import csv, io, json, sys
print(json.dumps([list(csv.reader(io.StringIO(text, newline=""), strict=True)) for text in json.load(sys.stdin)]))`

const text = fc.stringOf(fc.constantFrom(..."a1 ,;\"'\r\n\t\\=-+@é😀"), { maxLength: 6 })
const table = fc
  .integer({ min: 1, max: 3 })
  .chain((width) => fc.array(fc.array(text, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }))

it.skipIf(spawnSync("python3", ["-V"]).error)("writes CSV that Python's csv reads back", async () => {
  const tables = fc.sample(table, { seed: 28, numRuns: 300 })
  const texts = []
  for (const rows of tables)
    texts.push(await printed(handling(Output.print(rows.map((row) => ({ ...row })))), "--format csv --no-header"))
  const read = JSON.parse(
    spawnSync("python3", ["-c", reader], { input: JSON.stringify(texts), encoding: "utf8" }).stdout
  )
  const guarded = (cell) => (/^([\t\r]|\s*[-=+@])/.test(cell) && !/^-1+$/.test(cell) ? `'${cell}` : cell)
  expect(read).toEqual(tables.map((rows) => rows.map((row) => row.map(guarded))))
})
