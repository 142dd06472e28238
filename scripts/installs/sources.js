// Puts this repository's programs into a project, as an author on that major writes them.
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { root, variantOf } from "../majors.js"
import { write } from "./project.js"

export const forMajor = (text, { entry }) => text.replaceAll(/from "effect-halyard(?!\/v4)/g, `from "${entry}`)

/** Gives the names of the files that it wrote. */
export const copySources = (from, to, major, wanted = () => true) => {
  const names = readdirSync(join(root, from), { recursive: true }).filter(
    (name) => name.endsWith(".ts") && !name.endsWith(".v4.ts") && wanted(name)
  )
  for (const name of names) {
    const source = join(root, from, name)
    write(join(to, name), forMajor(readFileSync(variantOf(source, major) ?? source, "utf8"), major))
  }
  return names
}
