// What several checks need, each made once: the working tree as a tarball and as a git URL, and Node 24.
import { cpSync, existsSync, readdirSync, symlinkSync } from "node:fs"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { root } from "../majors.js"
import { newFolder, newProject, npmInstall, run } from "./project.js"

const once = (make) => {
  let made
  return () => {
    made ??= make()
    return made
  }
}

/** With what is not committed yet, and without what git ignores. */
const copyOfTree = async () => {
  const copy = newFolder()
  const { stdout } = await run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"])
  for (const file of stdout.split("\0"))
    if (file !== "" && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file))
  return copy
}

export const tarball = once(async () => {
  const [copy, out] = [await copyOfTree(), newFolder()]
  for (const part of ["node_modules", "effect4/node_modules"]) symlinkSync(join(root, part), join(copy, part))
  await run(copy, ["npm", "pack", "--pack-destination", out])
  return join(out, readdirSync(out)[0])
})

export const gitUrl = once(async () => {
  const copy = await copyOfTree()
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgSign=false"]
  for (const words of [["init"], ["add", "."], [...identity, "commit", "-m", "The working tree"]])
    await run(copy, ["git", ...words])
  return `git+${pathToFileURL(copy)}`
})

export const node24 = once(async () => {
  const [folder, name] = [newProject(), `node-${process.platform}-${process.arch}`]
  await npmInstall(folder, `${name}@24`)
  return join(folder, "node_modules", name, "bin/node")
})
