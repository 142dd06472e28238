/** The first release, built from git, to be measured in the same run as the working tree. */
import { execFileSync } from "node:child_process"
import { cpSync, symlinkSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { installBuild } from "./install.js"
import { programOf, repository, workFolder } from "./places.js"

const commit = "7859c17"

/** Gives a copy of one of Halyard's programs that imports the release, beside the benchmark's Effect 3. */
export const onRelease = (file) => {
  const source = workFolder("release/source")
  const archive = join(source, "release.tar")
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: repository })
  execFileSync("tar", ["-xf", archive], { cwd: source })
  symlinkSync(join(repository, "node_modules"), join(source, "node_modules"))
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: source, stdio: ["ignore", 2, 2] })

  const project = workFolder("release/project")
  installBuild(source, project)
  writeFileSync(join(project, "package.json"), '{ "type": "module" }')
  cpSync(programOf("Halyard", file), join(project, file))
  return join(project, file)
}
