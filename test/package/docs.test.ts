import { execFile, spawnSync } from "node:child_process"
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import { buildSync } from "esbuild"
import { beforeAll, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import { serve } from "../../examples/tracker/server.js"
import { cleanEnv, major, root, scratch } from "../process.js"
import { compileErrors, copyPrograms, forMajor, installPacked } from "./install.js"

const { project, installed } = installPacked()
copyPrograms("examples/ship", join(project, "ship"))

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`)
]
const textOf = (page) => readFileSync(join(root, page), "utf8")
// A block marked `v3` or `v4` is for that major alone.
const blocksOf = (page, language) =>
  [...textOf(page).matchAll(new RegExp(`^\`\`\`${language}(?: v${major.number})?\n(.*?)^\`\`\`$`, "gms"))].map(
    ([, block]) => block
  )

// Each page has a folder, and a block that starts with a comment such as `// greet.ts` gets that name.
for (const page of pages) {
  mkdirSync(join(project, "pages", page), { recursive: true })
  for (const [index, block] of blocksOf(page, "ts").entries()) {
    writeFileSync(
      join(project, "pages", page, /^\/\/ (\S+\.ts)[,\n]/.exec(block)?.[1] ?? `block${index}.ts`),
      forMajor(block)
    )
  }
}

// The README's client uses the API and the server of examples/tracker.
const readmeFolder = join(project, "pages", "README.md")
copyPrograms("examples/tracker", readmeFolder)
const client = blocksOf("README.md", "ts").find((block) => block.startsWith("// tracker.ts"))
writeFileSync(join(readmeFolder, "tracker.ts"), forMajor(client))
for (const name of ["bin.ts", "demo.ts"]) rmSync(join(readmeFolder, name))

const withTracker = (use) =>
  Effect.runPromise(
    Effect.scoped(
      Effect.flatMap(serve(0), (url) => Effect.promise(() => use({ TRACKER_BASE_URL: url, TRACKER_TOKEN: "sesame" })))
    )
  )

// Starting tsx takes longer than most samples do, so each file is compiled once, to a .js file beside it.
beforeAll(() => {
  const entryPoints = ["pages/**/*.ts", "ship/**/*.ts"]
  buildSync({ absWorkingDir: project, entryPoints, outbase: ".", outdir: ".", format: "esm", target: "node20" })
})

it("compiles every TypeScript block", () => {
  expect(compileErrors(project, ["pages"])).toBe("")
})

it.each(pages.flatMap((page) => blocksOf(page, "console").map((block, index) => [page, index + 1, block])))(
  "shows real output in %s, block %i",
  async (page, _, block) => {
    const home = scratch()
    // The README's commands are a new user's first, so they run under the real tsx.
    const [runner, extension] =
      page === "README.md" ? [`${root}/node_modules/.bin/tsx`, "ts"] : [process.execPath, "js"]
    const tools = `mkdir ~/project; cd ~/project; exec 2>&1 </dev/null
      npx() { '${runner}' '${join(project, "pages", page)}'/"\${2%.ts}.${extension}" "\${@:3}"; }
      ship() { '${runner}' '${project}/ship/bin.${extension}' "$@"; }`
    const commands = [...block.matchAll(/^\$ (.*)/gm)].map(([, command], index) => `echo @${index}@\n${command}`)
    const echoed = block.match(/^\$ .*/gm)
    // The server answers from this process, which must not block.
    const run = (env) =>
      promisify(execFile)("bash", ["--norc", "-c", [tools, ...commands, "true"].join("\n")], {
        env: cleanEnv({ HOME: home, ...env })
      })
    const { stdout } = await (page === "README.md" ? withTracker(run) : run())
    expect(stdout.replace(/^@(\d+)@$/gm, (_, index) => echoed[index])).toBe(block)
  }
)

const anchorOf = (heading) =>
  heading
    .replace(/^#+ /, "")
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-")

it.each(pages)("has no dead link in the package's %s", (page) => {
  const dead = [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path === "" ? page : join(dirname(page), path)
    if (!existsSync(join(installed, target))) return true
    return (
      anchor !== undefined &&
      !textOf(target)
        .match(/^#+ .*/gm)
        .some((heading) => anchorOf(heading) === anchor)
    )
  })
  expect(dead.map(([link]) => link)).toEqual([])
})

it("has an index whose lines each lead to a section that starts with code", () => {
  const links = [...textOf("docs/README.md").matchAll(/^- \[.*\]\((.*)#(.*)\)$/gm)]
  const startsWithCode = ([, path, anchor]) =>
    [...textOf(`docs/${path}`).matchAll(/^(#+ .*)\n\n```/gm)].some(([, heading]) => anchorOf(heading) === anchor)
  expect(links.length).toBe(textOf("docs/README.md").match(/^- /gm).length)
  expect(links.filter((link) => !startsWithCode(link)).map(([line]) => line)).toEqual([])
})

it("ships an llms.txt that leads to every page", () => {
  const paths = [...readFileSync(join(installed, "llms.txt"), "utf8").matchAll(/\]\((.*?)\)/g)].map(([, path]) => path)
  expect(paths.toSorted()).toEqual([...pages.slice(1), "docs/reference/README.md"].sort())
  expect(paths.filter((path) => !existsSync(join(installed, path)))).toEqual([])
})

it.runIf(major.number === 3)("has the picture that its script draws", () => {
  const file = join(scratch(), "terminal.svg")
  spawnSync("npm", ["run", "picture", "--", file], { cwd: root })
  expect(readFileSync(file, "utf8")).toBe(textOf("docs/terminal.svg"))
})
