// On Effect 3 the platform is optional: all works without it, and with it the errors are the author's own classes.
import assert from "node:assert"
import { cpSync, readFileSync, rmSync } from "node:fs"
import { delimiter, join } from "node:path"
import { majors, root } from "../majors.js"
import { compile, newFolder, npmInstall, projectWith, run, runAsUser, versionIn, write } from "./project.js"
import { compileShip, runInMemory, setAndRun } from "./ship.js"
import { copySources } from "./sources.js"
import { node24, tarball } from "./supplies.js"

const compileProgram = (folder, file, compiler) => {
  copySources("scripts/installs/programs", folder, majors[3], (name) => name === file)
  return compile(folder, [file], compiler)
}

/** Imports each entry point for Effect 3, so that the compiler checks every declaration that a program can reach. */
const compileEveryEntry = (folder, except) => {
  const { exports } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
  const entries = Object.keys(exports).filter(
    (name) => name !== except && !/^\.\/(v4|copied-types|package\.json)/.test(name)
  )
  const lines = entries.map((name, index) => `export * as entry${index} from "effect-halyard${name.slice(1)}"\n`)
  write(join(folder, "everyEntry.ts"), lines.join(""))
  return compile(folder, ["everyEntry.ts", "exactTypes.ts"], "typescript", { skipLibCheck: false })
}

/** By the manual's recipe, with the repository's copy of the tool. The bundle runs far from any node_modules. */
const bundleAndRun = async (folder, tool) => {
  const [, recipe] = new RegExp(`npx (${tool} [^\`]+)`).exec(readFileSync(join(root, "docs/shipping.md"), "utf8"))
  rmSync(join(folder, "out"), { recursive: true, force: true })
  const PATH = join(root, "node_modules/.bin") + delimiter + process.env.PATH
  const { stdout, stderr } = await run(folder, ["sh", "-c", recipe], { ...process.env, PATH })
  assert.doesNotMatch(stdout + stderr, /warning|unresolved/i)
  const shipped = newFolder()
  cpSync(join(folder, "out"), shipped, { recursive: true })
  await setAndRun(join(shipped, "bin.mjs"))
}

export const checkOwnErrors = async (folder, world) => {
  await compileProgram(folder, "ownErrors.ts")
  for (const node of [process.execPath, await node24()])
    assert.equal(await runAsUser(folder, [node, "out/ownErrors.js", world]), "[[true,false],[false,true]]\n")
}

export const platformChecks = [
  {
    title: "effect@3 alone",
    steps: {
      "examples/ship compiles": async (project) => {
        project.folder = await projectWith("effect@3", await tarball())
        assert.equal(versionIn(project.folder, "@effect/platform"), undefined)
        await compileShip(project.folder, majors[3])
      },
      "it runs, and config set writes real files": ({ folder }) => setAndRun(join(folder, "out/bin.js")),
      "Testing runs it": ({ folder }) => runInMemory(folder),
      "the types are exact": ({ folder }) => compileProgram(folder, "exactTypes.ts"),
      "the types are exact in TypeScript 5": ({ folder }) => compileProgram(folder, "exactTypes.ts", "typescript-5"),
      // An `HttpApi` comes from `@effect/platform`, so the next series compiles that entry.
      "it compiles without skipLibCheck": ({ folder }) => compileEveryEntry(folder, "./HttpApiCommand"),
      // ship has `withMcp`. Only `mcp` and a bundler look for the SDK.
      "the MCP SDK brings no platform": async ({ folder }) => {
        await npmInstall(folder, "@modelcontextprotocol/server@2")
        assert.equal(versionIn(folder, "@effect/platform"), undefined)
      },
      "Rolldown bundles it": ({ folder }) => bundleAndRun(folder, "rolldown"),
      "esbuild bundles it": ({ folder }) => bundleAndRun(folder, "esbuild")
    }
  },
  {
    title: "effect@3 and @effect/platform",
    steps: {
      "the types are exact": async (project) => {
        project.folder = await projectWith("effect@3", "@effect/platform@0.97", await tarball())
        await compileProgram(project.folder, "exactTypes.ts")
      },
      "it compiles without skipLibCheck": ({ folder }) => compileEveryEntry(folder),
      "Node.layer's file errors are the author's classes": ({ folder }) => checkOwnErrors(folder, "Node"),
      "Testing's file errors are the author's classes": ({ folder }) => checkOwnErrors(folder, "Testing")
    }
  }
]
