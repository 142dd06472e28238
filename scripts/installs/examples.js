// The examples' own tests, under the real `@effect/vitest` 4, for which the suite has only a stand-in.
import { rmSync } from "node:fs"
import { join } from "node:path"
import { majors } from "../majors.js"
import { compile, projectWith, versionIn } from "./project.js"
import { copySources } from "./sources.js"
import { node24, tarball } from "./supplies.js"
import { runVitest } from "./vitest.js"

export const exampleChecks = [
  {
    title: "effect@4, @effect/vitest@4 and vitest@5",
    steps: {
      "the examples compile, with their tests": async (project) => {
        project.folder = await projectWith(
          "effect@4",
          "@effect/platform-node@^4.2", // on Node 20, `@4` gives an old release, whose server does not fit
          "@effect/vitest@4",
          "vitest@5",
          await tarball()
        )
        project.files = copySources("examples", project.folder, majors[4])
        await compile(project.folder, project.files)
        rmSync(join(project.folder, "out"), { recursive: true })
        return `vitest ${versionIn(project.folder, "vitest")}`
      },
      "their tests pass on Node 24": async ({ folder, files }) =>
        runVitest(
          folder,
          files.filter((name) => name.endsWith(".test.ts")),
          { node: await node24() }
        )
    }
  }
]
