// The lowest published version of each peer range runs dist, and passes the behaviour tests.
import assert from "node:assert"
import { readdirSync, readFileSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { majors, root } from "../majors.js"
import { checkOwnErrors } from "./platform.js"
import { npmInstall, projectWith, run, versionIn, workspace } from "./project.js"
import { compileShip, runInMemory, setAndRun } from "./ship.js"
import { tarball } from "./supplies.js"
import { runTracker } from "./tracker.js"
import { runVitest } from "./vitest.js"

const { peerDependencies, devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))

const view = async (...words) => JSON.parse((await run(workspace, ["npm", "view", "--json", ...words])).stdout)

const lowestOf = async (name, range) => {
  const versions = [await view(`${name}@${range}`, "version")].flat()
  return `${name}@${versions.sort((a, b) => a.localeCompare(b, "en", { numeric: true }))[0]}`
}

/** A peer's range has a part for each major that it serves, Effect 3's first. */
const rangeOf = (name, { number }) => peerDependencies[name].split(" || ")[number - 3]
const lowestPeer = (name, major) => lowestOf(name, rangeOf(name, major))

/** Those that need no packed tarball, no shell and no process of their own. The two disks' process is quick. */
const behaviourTests = () =>
  ["test", "examples"]
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((name) => join(folder, name)))
    .filter(
      (file) =>
        file.endsWith(".test.ts") &&
        !/^test\/(package\/|completion\/|parity\/|children\/|codemod\/lines|core\/getopt)/.test(file)
    )
    .filter((file) => file.startsWith("test/disks/") || !/\bcompile\(/.test(readFileSync(join(root, file), "utf8")))

/**
 * What the tests import beside Effect. Peers are not checked here: the platform's own packages ask for a newer Effect
 * than the lowest, or bring in others that do.
 */
const addPlatform = async (folder, major) => {
  const shared = "@effect/platform-node-shared"
  // From 4 on the platform has Effect's numbers, and an older one lacks methods that the tests compare.
  const node = await lowestOf(
    "@effect/platform-node",
    rangeOf(major.number === 3 ? "@effect/platform-node" : "effect", major)
  )
  const packages = [node, await lowestOf(shared, [await view(node, "dependencies")].flat()[0][shared])]
  if (major.number === 3)
    packages.push(await lowestPeer("@effect/platform", major), `@effect/vitest@${devDependencies["@effect/vitest"]}`)
  await npmInstall(folder, "--legacy-peer-deps", "--save-exact", ...packages)
  // `@effect/vitest` must find the very vitest that runs it.
  symlinkSync(join(root, "node_modules/vitest"), join(folder, "node_modules/vitest"))
  return packages.join(" ")
}

const series = (major) => ({
  title: `the lowest Effect ${major.number}`,
  steps: {
    "installs with no peer conflict": async (project) => {
      project.effect = await lowestPeer("effect", major)
      const platform = await lowestPeer(major.number === 3 ? "@effect/platform" : "@effect/platform-node", major)
      project.folder = await projectWith("--save-exact", project.effect, platform, await tarball())
      return `${project.effect} ${platform}`
    },
    "examples/ship compiles": ({ folder }) => compileShip(folder, major),
    "dist runs it, and config set writes real files": ({ folder }) => setAndRun(join(folder, "out/bin.js")),
    "dist runs it in memory": ({ folder }) => runInMemory(folder),
    "the platform for the tests installs": async ({ folder, effect }) => {
      const added = await addPlatform(folder, major)
      assert.equal(`effect@${versionIn(folder, "effect")}`, effect)
      return added
    },
    "dist runs examples/tracker and a command from a schema": ({ folder }) => runTracker(folder, major),
    ...(major.number === 3 && {
      "file errors are that platform's classes": async ({ folder }) => {
        for (const world of ["Node", "Testing"]) await checkOwnErrors(folder, world)
      }
    }),
    "the behaviour tests pass": ({ folder }) =>
      runVitest(root, behaviourTests(), {
        // Another series runs beside this one.
        options: [`--project=effect${major.number}`, "--minWorkers=1", "--maxWorkers=1"],
        env: { [`EFFECT${major.number}_HOME`]: folder }
      })
  }
})

export const lowestChecks = Object.values(majors).map(series)
