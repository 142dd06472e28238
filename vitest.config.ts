import { availableParallelism } from "node:os"
import { dirname, join } from "node:path"
import { defineConfig } from "vitest/config"
import { majors, root, sourceOf, variantOf } from "./scripts/majors.js"

/** Every test runs once on each major. */
const projects = Object.values(majors).map((major) => ({
  plugins: [
    {
      name: "major",
      enforce: "pre",
      resolveId(id, importer = "") {
        if (id.startsWith(".")) return variantOf(join(dirname(importer), id), major)
        if (id === "@effect/vitest" && major.number === 4) return join(root, "test/effectVitest.v4.ts")
        if (!/^(effect($|\/)|@effect\/)/.test(id)) return sourceOf(id, major)
        return this.resolve(id, join(major.home, "package.json"), { skipSelf: true })
      }
    }
  ],
  test: {
    name: `effect${major.number}`,
    env: { EFFECT_MAJOR: String(major.number) },
    include: ["{test,examples}/**/*.test.ts"],
    setupFiles: "test/setup.ts",
    testTimeout: 120_000,
    hookTimeout: 300_000
  }
}))

export default defineConfig({
  test: { projects, maxWorkers: availableParallelism(), globalSetup: "test/package/pack.ts" }
})
