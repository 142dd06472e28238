// Compiles and runs examples in a project that has the package.
import { spawnSync } from "node:child_process"
import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { transformSync } from "esbuild"
import { cleanEnv, scratch } from "../../process.js"
import { compileErrors, forMajor } from "../install.js"
import { differences } from "./compare.js"
import { importsFor } from "./imports.js"
import { resultsIn, stepsOf, withChecks } from "./notation.js"

const node = (args, { env, ...options }) =>
  spawnSync(process.execPath, args, { encoding: "utf8", timeout: 200_000, env: cleanEnv(env), ...options })

const write = (file, text) => {
  mkdirSync(dirname(file), { recursive: true })
  writeFileSync(file, text)
}

/** `runMain` takes over its process, so such an example is started for each command, or once with no words. */
const isProgram = (code) => /\brunMain\b/.test(code.replace(/\/\/.*/g, ""))

const runProgram = ({ file, code }) => {
  const cwd = scratch()
  const steps = stepsOf(code)
  const bare = { line: "(no words)", argv: [], files: {}, shown: ["..."], exitCode: 0 }
  const problems = (steps.length > 0 ? steps : [bare]).flatMap((step) => {
    for (const [path, text] of Object.entries(step.files)) write(join(cwd, path), text)
    const { status, stdout, stderr } = node([file, ...step.argv], { cwd, env: step.env, input: step.stdin ?? "" })
    return differences(step, { exitCode: status, stdout, stderr })
  })
  return { problems, checked: steps.length }
}

const runTogether = (folder, examples) => {
  for (const name of ["runner.js", "compare.js"]) {
    write(join(folder, name), forMajor(readFileSync(new URL(name, import.meta.url), "utf8")))
  }
  const { status, stderr } = node([join(folder, "runner.js"), ...examples.map(({ file }) => file)], { cwd: scratch() })
  if (status !== 0) throw new Error(`the examples' process ended with ${status}:\n${stderr}`)
  const outcomes = JSON.parse(readFileSync(join(folder, "outcomes.json"), "utf8"))
  return new Map(examples.map((example, index) => [example, outcomes[index]]))
}

/** A syntax error is left for Node to throw, so that it counts against its own example. */
const toJavaScript = (code) => {
  try {
    return transformSync(code, { loader: "ts", target: "node20" }).code
  } catch {
    return code
  }
}

/** The problems of each `{ id, code }`, by its id: from one run of the compiler, and one process for all but programs. */
export const problemsOf = (project, implied, given) => {
  const folder = join(project, "examples")
  const examples = given.map(({ id, code }, index) => {
    const runnable = isProgram(code) ? code : withChecks(code)
    const file = join(folder, `${index}.js`)
    // The imports share the first line, so the compiler's line numbers are the example's.
    write(join(folder, `${index}.ts`), forMajor(importsFor(code, implied) + code))
    write(file, toJavaScript(forMajor(importsFor(runnable, implied) + runnable)))
    return { id, code, file }
  })
  const errors = compileErrors(project, ["examples/*.ts"], { declaration: false, noEmit: true }).split(/\n(?! )/)
  const unplaced = errors.filter((error) => !/^(examples\/\d+\.ts|exit [12]$|$)/.test(error))
  if (unplaced.length > 0) throw new Error(unplaced.join("\n"))
  const together = runTogether(
    folder,
    examples.filter(({ code }) => !isProgram(code))
  )
  return new Map(
    examples.map((example, index) => {
      const { problems, checked } = together.get(example) ?? runProgram(example)
      const isUnchecked = problems.length === 0 && checked !== resultsIn(example.code)
      return [
        example.id,
        [
          ...errors.filter((error) => error.startsWith(`examples/${index}.ts`)),
          ...problems,
          ...(isUnchecked ? ["shows a result that is misplaced or never reached"] : [])
        ]
      ]
    })
  )
}
