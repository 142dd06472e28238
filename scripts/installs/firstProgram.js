// The package installs beside each major, and the README's first program compiles and runs there.
import assert from "node:assert"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { majors, root } from "../majors.js"
import { compile, projectWith, runAsUser, versionIn, write } from "./project.js"
import { copySources, forMajor } from "./sources.js"
import { gitUrl, node24, tarball } from "./supplies.js"

const writeProgram = (folder, major) => {
  const [, text] = /^```ts\n(.*?)^```/ms.exec(readFileSync(join(root, "README.md"), "utf8"))
  write(join(folder, "greet.ts"), forMajor(text, major))
  copySources("scripts/installs/programs", folder, major, (name) => name === "firstTest.ts")
}

const runProgram = async (folder, node) => {
  assert.equal(await runAsUser(folder, [node, "out/greet.js", "Ada", "-g", "Hi"]), "Hi, Ada!\n")
  await runAsUser(folder, [node, "out/firstTest.js"])
  return (await runAsUser(folder, [node, "--version"])).trim()
}

const series = (from, source, number, ...others) => ({
  title: `${from} beside ${[`effect@${number}`, ...others].join(" ")}`,
  steps: {
    "installs with no peer conflict": async (project) => {
      project.folder = await projectWith(`effect@${number}`, ...others, await source())
      if (others.length === 0)
        for (const name of ["@effect/platform", "@effect/platform-node"])
          assert.equal(versionIn(project.folder, name), undefined, `${name} is there, unasked`)
      const names = ["effect", ...others.map((other) => other.replace(/@[^/]+$/, ""))]
      return names.map((name) => versionIn(project.folder, name)).join(", ")
    },
    "the README's first program compiles": ({ folder }) => {
      writeProgram(folder, majors[number])
      return compile(folder, ["*.ts"])
    },
    "it runs on this Node": ({ folder }) => runProgram(folder, process.execPath),
    "it runs on Node 24": async ({ folder }) => runProgram(folder, await node24())
  }
})

export const firstProgramChecks = [
  series("git URL", gitUrl, 4),
  series("git URL", gitUrl, 3),
  series("tarball", tarball, 4),
  series("tarball", tarball, 4, "@effect/platform-node@4"),
  // On Node 20, npm picks an old release for `@4`, since the newest asks for a newer Node.
  series("tarball", tarball, 4, "@effect/platform-node@>=4.2 <5"),
  series("tarball", tarball, 3),
  series("tarball", tarball, 3, "@effect/platform@0.97", "@effect/platform-node@0.108")
]
