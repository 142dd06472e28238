// Runs once before the tests: packs a copy of the repository, so that the tests of the package share one tarball.
import { execFileSync } from "node:child_process"
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { root } from "../../scripts/majors.js"

const parts =
  "package.json tsconfig.json tsconfig.build.json README.md llms.txt LICENSE src scripts docs examples codemod effect4/tsconfig.json"

export default ({ provide, vitest }) => {
  const filters = vitest.filenamePattern ?? []
  const files = readdirSync(join(root, "test/package")).map((name) => join(root, "test/package", name))
  if (filters.length > 0 && !filters.some((filter) => files.some((file) => file.includes(filter)))) return
  const copy = mkdtempSync(join(tmpdir(), "halyard-"))
  mkdirSync(join(copy, "effect4"))
  for (const part of parts.split(" ")) cpSync(join(root, part), join(copy, part), { recursive: true })
  for (const part of ["node_modules", "effect4/node_modules"]) symlinkSync(join(root, part), join(copy, part))
  execFileSync("npm", ["pack", "--silent"], { cwd: copy, stdio: ["ignore", "ignore", "inherit"] })
  provide(
    "tarball",
    join(
      copy,
      readdirSync(copy).find((name) => name.endsWith(".tgz"))
    )
  )
  return () => rmSync(copy, { recursive: true })
}
