// The packages whose code is built into dist, each with its licence.
// - jsonc-parser: Node cannot load its ES modules, and its other build is slow to load and breaks in a bundle.
// - The platform: no version of it installs beside both majors, so it is an optional peer that may be missing.
import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"

const packageOf = (file) => /^.*node_modules[\\/](@effect[\\/][^\\/]+|jsonc-parser)/.exec(file ?? "")?.slice(0, 2)

/** jsonc-parser has the numbers of its enums written in, and still builds each enum's object when it loads. */
const unusedEnum = /^(?:export )?var (\w+);\n\(function \(\1\) \{\n(?: +\1\[\1\[.*\n)+\}\).*/gm

export const builtIn = ({ home }) => ({
  name: "built-in packages",
  resolveId: (id, importer) => {
    // An API is made of the author's own platform, so that is the one that calls it.
    if (/[\\/]Http\w+\.ts$/.test(importer ?? "")) return null
    if (id === "jsonc-parser") return resolve("node_modules/jsonc-parser/lib/esm/main.js")
    if (id.startsWith(".") && packageOf(importer)) return resolve(dirname(importer), id.replace(/(\.js)?$/, ".js"))
    const [, name, module] = /^(@effect\/[^/]+)\/(.+)$/.exec(id) ?? []
    const files = ["dist/esm", "dist"].map((folder) => join(home, `node_modules/${name}/${folder}/${module}.js`))
    return name && files.find(existsSync)
  },
  transform: (code, id) =>
    packageOf(id)?.[1] === "jsonc-parser"
      ? { code: code.replace(unusedEnum, (text) => text.replace(/.+/g, "")), map: null }
      : null,
  // The one dynamic import of the platform looks for the author's own.
  resolveDynamicImport: (id) => (String(id).startsWith("@effect/") ? false : null),
  banner: ({ moduleIds }) =>
    [...new Map(moduleIds.map(packageOf).filter(Boolean))]
      .map(([folder, name]) => {
        const licence = readdirSync(folder).find((file) => file.startsWith("LICENSE"))
        return `/*! Holds parts of ${name}.\n${readFileSync(join(folder, licence), "utf8")}*/`
      })
      .join("\n")
})
