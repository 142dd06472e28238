import { createRequire } from "node:module"
import { join } from "node:path"
import { version } from "effect/package.json"
import { expect, it } from "vitest"
import { major } from "../process.js"

it("runs on the Effect in the major's home, which a variable can move", () => {
  expect(version).toBe(createRequire(join(major.home, "package.json"))("./node_modules/effect/package.json").version)
  expect(Number.parseInt(version, 10)).toBe(major.number)
})
