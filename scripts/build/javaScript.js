// Joins one major's source into a few files.
import { copyFileSync, readFileSync } from "node:fs"
import { dirname, join, resolve } from "node:path"
import { transform } from "esbuild"
import { rollup } from "rollup"
import { sourceOf } from "../majors.js"
import { builtIn } from "./builtIn.js"
import { lazyFunctions } from "./lazyFunctions.js"
import { namedImports } from "./namedImports.js"
import { pureCalls } from "./pureCalls.js"
import { signpost } from "./signpost.js"

const { exports } = JSON.parse(readFileSync("package.json", "utf8"))
const entries = Object.values(exports).flatMap((to) => to.default?.match(/^\.\/dist\/(?!v4\/)(.*)\.js$/)?.[1] ?? [])

const indexed = [...readFileSync("src/index.ts", "utf8").matchAll(/"\.\/(\w+)\.js"/g)].map(
  ([, name]) => `src/${name}.ts`
)

const typescript = (major) => ({
  name: "typescript",
  resolveId: (id, importer) => {
    if (importer === undefined) return null
    return id.startsWith(".") ? resolve(dirname(importer), id.replace(/\.js$/, ".ts")) : (sourceOf(id, major) ?? false)
  },
  transform: (code, id) =>
    id.endsWith(".ts") ? transform(code, { loader: "ts", target: "es2022", sourcemap: true, sourcefile: id }) : null
})

export const writeJavaScript = async (major) => {
  const bundle = await rollup({
    input: Object.fromEntries(entries.map((name) => [name === "index" ? "joined" : name, `src/${name}.ts`])),
    plugins: [builtIn(major), typescript(major), namedImports, lazyFunctions, pureCalls, signpost(major)],
    treeshake: { moduleSideEffects: false },
    preserveEntrySignatures: "strict",
    onwarn: (warning) => {
      // The platform's modules import each other in circles.
      if (!warning.ids?.every((id) => id.includes("node_modules"))) throw new Error(warning.message)
    }
  })
  await bundle.write({
    dir: major.dist,
    format: "es",
    sourcemap: true,
    sourcemapExcludeSources: true,
    // With the hash, a run whose package is replaced under it finds a file missing, and never one of another version.
    chunkFileNames: ({ name }) => (name === "core" ? "chunks/core.js" : "chunks/[name]-[hash].js"),
    generatedCode: "es2015",
    hoistTransitiveImports: false,
    minifyInternalExports: false,
    manualChunks: {
      // With all that these import: what a plain run needs, reading a config file included.
      core: [
        ...indexed.filter((file) => file !== "src/Cli.ts"),
        sourceOf("#seam/Fiber", major),
        "src/internal/config/open.ts",
        "src/internal/node/world.ts",
        "src/internal/node/signals.ts",
        "src/internal/run/lazyLayer.ts",
        "src/internal/run/stages.ts",
        "src/extensions/commandPath.ts"
      ],
      // A bundler puts a whole file into one chunk. Apart, the words for a wrong line stay out of the first.
      cli: ["src/Cli.ts"],
      // Left alone, each of these would be several small files, which Node reads one after another.
      help: ["src/internal/run/helpFor.ts", "src/internal/run/candidates.ts"],
      report: ["src/internal/report/report.ts"],
      answer: ["src/extensions/completion/answer.ts"]
    },
    // esbuild, bundling an author's program, makes a file for each set of chunks that share code. When every chunk
    // that uses Effect also imports the core, which is loaded by then anyway, the core and Effect stay in one file.
    intro: ({ isDynamicEntry, imports }) =>
      isDynamicEntry && imports.includes("effect/Effect") && !imports.some((name) => name.includes("core"))
        ? 'import "./core.js";'
        : ""
  })
  // The index holds no types. A bundler drops what a program leaves unused only where the index says
  // `export * as`. Node would then read a file for each module, so the `module-sync` condition gives it joined.js.
  copyFileSync("src/index.ts", join(major.dist, "index.js"))
}
