// Beside the other major, a program fails before any code runs, on a module of Effect that is not there. Node's message
// names the importing file, so such imports go through one file whose name says what to do.
import { posix } from "node:path"

const signs = {
  3: { modules: "Either|ConfigError|FiberRef|FiberRefs", file: "on-effect-4-import-from-effect-halyard-v4.js" },
  4: {
    modules: "Result|Latch|Semaphore|References|Redactable",
    file: "on-effect-3-import-from-effect-halyard-without-v4.js"
  }
}

export const signpost = ({ number }) => {
  const { modules, file } = signs[number]
  const imports = new RegExp(`^import \\{ (.*) \\} from 'effect/(${modules})';`, "gm")
  const exports = new Set()
  return {
    name: "signpost",
    renderChunk: (code, { fileName }) => ({
      map: null, // each line stays where it is
      code: code.replace(imports, (_, names, module) => {
        const renamed = names.split(", ").map((binding) => {
          const [name, local = name] = binding.split(" as ")
          exports.add(`export { ${name} as ${module}_${name} } from "effect/${module}";\n`)
          return `${module}_${name} as ${local}`
        })
        const path = posix.relative(posix.dirname(fileName), file)
        return `import { ${renamed.join(", ")} } from '${path.startsWith(".") ? path : `./${path}`}';`
      })
    }),
    generateBundle() {
      this.emitFile({ type: "asset", fileName: file, source: [...exports].sort().join("") })
    }
  }
}
