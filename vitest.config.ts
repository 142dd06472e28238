import { availableParallelism } from "node:os"
import { dirname, join } from "node:path"
import { defineConfig } from "vitest/config"
import { majors, root, sourceOf, variantOf } from "./scripts/majors.js"

const everyFile = ["{test,examples}/**/*.test.ts"]

/** What `npm test` leaves to `npm run test:all`. */
const slowFiles = [
  // The packed package, its docs, and the releases.
  "package/*",
  "config/released",
  // Real shells, terminals, children and signals.
  "completion/{booleanWords,dispatch,install,lineShells,powershell,tab}",
  "terminal/{pty,sharing}",
  "children/wrapping",
  "core/cleanup",
  // Files on a real disk, and writes that fail there.
  "config/{faults,onDisk,ownership}",
  // The long comparisons with what Halyard stands in for.
  "parity/*",
  "disks/disks",
  "config/{comments,dialects,secondParser}",
  "core/getopt",
  "extensions/docsDiffProperty"
].map((name) => `test/${name}.test.ts`)

/** Every test runs once on each major. */
const projectsOf = (files) =>
  Object.values(majors).map((major) => ({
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
      ...files,
      isolate: false,
      setupFiles: "test/setup.ts",
      testTimeout: 120_000,
      hookTimeout: 300_000
    }
  }))

export default defineConfig(({ mode }) => ({
  test: {
    maxWorkers: availableParallelism(),
    // With fewer, Vitest 3 ends idle workers, and may then hand a file of the next major to one that is ending.
    minWorkers: availableParallelism(),
    // A worker imports Effect and src/ once for all its files. Each major still gets workers of its own.
    isolate: false,
    ...(mode === "quick"
      ? { projects: projectsOf({ include: everyFile, exclude: slowFiles }) }
      : {
          projects: projectsOf({ include: mode === "slow" ? slowFiles : everyFile }),
          globalSetup: "test/package/pack.ts"
        })
  }
}))
