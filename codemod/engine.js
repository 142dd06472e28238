// Finds ast-grep, which is no dependency of the package.
import { createRequire } from "node:module"
import { basename, delimiter, dirname } from "node:path"
import { fileURLToPath } from "node:url"

const require = createRequire(import.meta.url)

/** Looks in the project, and then where `npx -p` installs: npx puts that folder's `.bin` on the PATH. */
export const loadEngine = () => {
  const bins = (process.env.PATH ?? "").split(delimiter).filter((folder) => basename(folder) === ".bin")
  const paths = [dirname(fileURLToPath(import.meta.url)), ...bins]
  try {
    return require(require.resolve("@ast-grep/napi", { paths }))
  } catch (error) {
    if (error.code === "MODULE_NOT_FOUND") return undefined
    throw error
  }
}
