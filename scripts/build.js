// Builds dist/: a declaration file for each source file, and the JavaScript in a few large files.
// Node takes about half a millisecond to load a module however small, and a plain run uses some 75 source files.
import { execFileSync } from "node:child_process"
import { readFileSync, rmSync } from "node:fs"
import { dirname, isAbsolute, resolve } from "node:path"
import { transform } from "esbuild"
import { rollup } from "rollup"

const { exports } = JSON.parse(readFileSync("package.json", "utf8"))
const entries = Object.values(exports).flatMap((target) => target.default?.match(/^\.\/dist\/(.*)\.js$/)[1] ?? [])

const typescript = {
  name: "typescript",
  resolveId: (id, importer) => (importer === undefined ? null : resolve(dirname(importer), id.replace(/\.js$/, ".ts"))),
  transform: (code, id) => transform(code, { loader: "ts", target: "es2022", sourcemap: true, sourcefile: id })
}

// jsonc-parser is built in. Node cannot load its ES modules, and its other build is slow to load and breaks in a bundle.
const jsonc = {
  name: "jsonc-parser",
  resolveId: (id, importer) => {
    if (id === "jsonc-parser") return resolve("node_modules/jsonc-parser/lib/esm/main.js")
    return importer?.includes("jsonc-parser") ? resolve(dirname(importer), `${id}.js`) : null
  },
  banner: ({ moduleIds }) =>
    moduleIds.some((id) => id.includes("jsonc-parser"))
      ? `/*! Holds jsonc-parser.\n${readFileSync("node_modules/jsonc-parser/LICENSE.md", "utf8")}*/`
      : ""
}

rmSync("dist", { recursive: true, force: true })
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json"], { stdio: "inherit" })

const bundle = await rollup({
  input: Object.fromEntries(entries.map((name) => [name, `src/${name}.ts`])),
  external: (id, importer) => importer !== undefined && !id.startsWith(".") && !isAbsolute(id) && id !== "jsonc-parser",
  plugins: [jsonc, typescript],
  treeshake: { moduleSideEffects: false },
  onwarn: (warning) => {
    throw new Error(warning.message)
  }
})
await bundle.write({
  dir: "dist",
  format: "es",
  sourcemap: true,
  sourcemapExcludeSources: true,
  chunkFileNames: "chunks/[name].js",
  generatedCode: "es2015",
  hoistTransitiveImports: false,
  minifyInternalExports: false,
  manualChunks: {
    // With all that these import: what a plain run needs, reading a config file included.
    core: ["src/index.ts", "src/internal/config/open.ts", "src/internal/text/ansi.ts", "src/extensions/commandPath.ts"]
  },
  // esbuild, bundling an author's program, makes a file for each set of chunks that share code. When every chunk
  // that uses Effect also imports the core, which is loaded by then anyway, the core and Effect stay in one file.
  intro: ({ isDynamicEntry, imports }) =>
    isDynamicEntry && imports.includes("effect/Effect") && !imports.some((name) => name.includes("core"))
      ? 'import "./core.js";'
      : ""
})
