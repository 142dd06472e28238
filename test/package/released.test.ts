// The first release, taken from git, against today's package. It was for Effect 3.
import { execFileSync } from "node:child_process"
import { mkdirSync, renameSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { major, root } from "../process.js"
import { compileErrors, installPacked } from "./install.js"
import { exportsOf } from "./surface.js"

/** Types that Halyard hands out and that have gained fields, so that an old value of them is no new one. */
const grown = ["Testing.Capture", "Testing.Captured", "Testing.Result"]

describe.runIf(major.number === 3)("the release 7859c17", () => {
  if (major.number !== 3) return
  const { project } = installPacked()
  const release = join(project, "node_modules/released")
  mkdirSync(release)
  execFileSync("tar", ["-x", "-C", release], {
    input: execFileSync("git", ["archive", "7859c17"], { cwd: root, maxBuffer: 2 ** 26 })
  })

  it.each(["typescript", "typescript-5"])("has examples and type tests that still compile with %s", (compiler) => {
    execFileSync("cp", ["-r", join(release, "examples"), join(release, "test/types"), project])
    execFileSync("find", [join(project, "examples"), "-name", "*.test.ts", "-delete"])
    expect(compileErrors(project, ["examples", "types"], { compiler, exactOptionalPropertyTypes: true })).toBe("")
  })

  it("has no export whose type has changed, however it is spelled today", () => {
    execFileSync(process.execPath, [join(root, "node_modules/typescript/bin/tsc"), "-p", "tsconfig.build.json"], {
      cwd: release
    })
    renameSync(join(release, "src"), join(release, "source"))
    const lines = exportsOf(release).flatMap(({ entry, exports }, index) => [
      `import * as Old${index} from "released${entry}"`,
      `import * as New${index} from "effect-halyard${entry}"`,
      ...exports.flatMap(({ name, isValue, parameters }) => {
        const [old, now] = [`Old${index}.${name}`, `New${index}.${name}`]
        const given = parameters?.length > 0 ? `<${parameters.join(", ")}>` : ""
        const fits = (from, to) => `((value: ${from}${given}): ${to}${given} => value);`
        return [
          isValue && `${now} satisfies typeof ${old};`,
          parameters && fits(now, old),
          parameters && !grown.includes(`${entry.slice(1)}.${name}`) && fits(old, now)
        ].filter(Boolean)
      })
    ])
    expect(lines.length).toBeGreaterThan(400)
    writeFileSync(join(project, "same.ts"), lines.join("\n"))
    expect(compileErrors(project, ["same.ts"], { exactOptionalPropertyTypes: true })).toBe("")
  })
})
