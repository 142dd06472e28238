import { spawnSync } from "node:child_process"
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { buildSync } from "esbuild"
import { beforeAll, expect, it } from "vitest"
import { bash, major, root, scratch } from "../process.js"
import { compileErrors, copyPrograms, forMajor, installPacked } from "./install.js"

const { project } = installPacked()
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
  (page, _, block) => {
    const home = scratch()
    // The README's commands are a new user's first, so they run under the real tsx.
    const [runner, extension] =
      page === "README.md" ? [`${root}/node_modules/.bin/tsx`, "ts"] : [process.execPath, "js"]
    const tools = `mkdir ~/project; cd ~/project; exec 2>&1
      npx() { '${runner}' '${join(project, "pages", page)}'/"\${2%.ts}.${extension}" "\${@:3}"; }
      ship() { '${runner}' '${project}/ship/bin.${extension}' "$@"; }`
    const commands = [...block.matchAll(/^\$ (.*)/gm)].map(([, command], index) => `echo @${index}@\n${command}`)
    const echoed = block.match(/^\$ .*/gm)
    const { stdout } = bash([tools, ...commands].join("\n"), { env: { HOME: home } })
    expect(stdout.replace(/^@(\d+)@$/gm, (_, index) => echoed[index])).toBe(block)
  }
)

it.each(pages)("has no dead link in %s", (page) => {
  const dead = [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const target = path === "" ? page : join(dirname(page), path)
    if (!existsSync(join(root, target))) return true
    return (
      anchor !== undefined &&
      !textOf(target)
        .match(/^#+ .*/gm)
        .some(
          (heading) =>
            heading
              .replace(/^#+ /, "")
              .toLowerCase()
              .replace(/[^\w -]/g, "")
              .replaceAll(" ", "-") === anchor
        )
    )
  })
  expect(dead.map(([link]) => link)).toEqual([])
})

it.runIf(major.number === 3)("has the picture that its script draws", () => {
  const file = join(scratch(), "terminal.svg")
  spawnSync("npm", ["run", "picture", "--", file], { cwd: root })
  expect(readFileSync(file, "utf8")).toBe(textOf("docs/terminal.svg"))
})
