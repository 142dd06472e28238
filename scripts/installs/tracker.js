// Uses an installed package through examples/tracker, whose server and client are the project's own Effect.
import assert from "node:assert"
import { join } from "node:path"
import { majors } from "../majors.js"
import { compile, projectWith, run, versionIn } from "./project.js"
import { copySources } from "./sources.js"
import { tarball } from "./supplies.js"

export const runTracker = async (project, major) => {
  const folder = join(project, "tracker")
  copySources("examples/tracker", folder, major, (name) => !name.endsWith(".test.ts"))
  copySources("scripts/installs/programs", folder, major, (name) => name === "fromSchema.ts")
  await compile(folder, ["demo.ts", "fromSchema.ts"])
  const { stdout, stderr } = await run(folder, [process.execPath, "out/demo.js"], { HOME: folder })
  assert.match(stdout, /^1 +The door sticks +closed +true +bug$/m)
  assert.match(stderr, /there is no issue 7/)
  const order = await run(folder, [process.execPath, "out/fromSchema.js", "Dune", "--copy-count", "2"], {
    HOME: folder
  })
  assert.equal(order.stdout, "2 x Dune\n")
}

const latest = {
  3: ["effect@3", "@effect/platform@0", "@effect/platform-node@0"],
  // Asked for `@4`, npm on Node 20 takes an old platform whose `engines` allow it, and that does not fit the latest Effect.
  4: ["effect@4", "@effect/platform-node@^4.2"]
}

export const trackerChecks = Object.values(majors).map((major) => ({
  title: latest[major.number].join(" "),
  steps: {
    "examples/tracker and a command from a schema run": async () => {
      const folder = await projectWith(...latest[major.number], await tarball())
      await runTracker(folder, major)
      return `effect ${versionIn(folder, "effect")}`
    }
  }
}))
