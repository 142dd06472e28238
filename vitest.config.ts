import { readdirSync, readFileSync } from "node:fs"
import { availableParallelism } from "node:os"
import { dirname, join } from "node:path"
import { defineConfig } from "vitest/config"
import { majors, root, sourceOf, variantOf } from "./scripts/majors.js"

/** An import that a test file needs in order to start a process. */
const startsProcesses =
  /^import .*"(node:child_process|.*\/(compare|install|pty|shell)\.js|.*\/platform\.js)"|^import \{[^}]*\b(bash|compile|start)\b[^}]*\} from ".*\/process\.js"/m

const inMemoryFiles = () =>
  ["test", "examples"]
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((file) => file.endsWith(".test.ts") && !startsProcesses.test(readFileSync(join(root, file), "utf8")))

/** Every test runs once on each major. */
const projectsOf = (include) =>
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
      include,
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
      ? { projects: projectsOf(inMemoryFiles()) }
      : { projects: projectsOf(["{test,examples}/**/*.test.ts"]), globalSetup: "test/package/pack.ts" })
  }
}))
