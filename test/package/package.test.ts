import { spawnSync } from "node:child_process"
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs"
import { userInfo } from "node:os"
import { dirname, join } from "node:path"
import { describe, expect, it } from "vitest"
import { majors } from "../../scripts/majors.js"
import { bash, major, root, scratch } from "../process.js"
import { compileErrors, copyPrograms, installPacked } from "./install.js"
import { exportsOf, surfaceOf } from "./surface.js"

const { tarball, project, installed } = installPacked()
copyPrograms("examples", join(project, "examples"))
copyPrograms("test/types", join(project, "types"))
const sh = (script, options) => bash(`PATH='${root}/node_modules/.bin':$PATH; ${script}`, { cwd: project, ...options })

it.runIf(major.number === 3)("exports what api.txt pins, each with a doc comment", async () => {
  const { text, undocumented } = surfaceOf(installed)
  await expect(text).toMatchFileSnapshot("api.txt")
  expect(undocumented).toEqual([])
})

it.runIf(major.number === 4)("mirrors every entry point and every name under /v4", () => {
  expect(exportsOf(installed, "./v4")).toEqual(exportsOf(installed))
})

it("names the right entry point when the other major's is imported", () => {
  const other = majors[7 - major.number]
  const lines = [
    `import { Command as Wrong } from "${other.entry}"`,
    `import { runMain } from "${other.entry}/Node"`,
    `import { run } from "${other.entry}/Testing"`,
    `import { Command } from "${major.entry}"`,
    'Wrong.make("app")',
    'runMain(Command.make("app"))',
    'run(Command.make("app"), [])'
  ]
  writeFileSync(join(project, "wrong.ts"), lines.join("\n"))
  const advice = major.number === 4 ? "import from effect-halyard/v4" : "import from effect-halyard, without /v4"
  const errors = compileErrors(project, ["wrong.ts"]).split(/^(?=wrong)/m)
  expect(errors).toEqual([0, 1, 2].map(() => expect.stringContaining(`Effect ${major.number} is installed: ${advice}`)))
  for (const entry of ["", "/Node", "/Flag"]) {
    expect(sh(`node -e 'import("${other.entry}${entry}")'`).stderr).toContain(
      `on-effect-${major.number}-${advice.replace(/\W+/g, "-")}`
    )
  }
})

it.runIf(major.number === 3)("passes publint and Are the Types Wrong", () => {
  const { status, stdout, stderr } = sh(
    `publint run '${tarball}' --strict && attw '${tarball}' --profile esm-only --no-definitely-typed`
  )
  expect(status, stdout + stderr).toBe(0)
})

describe.each(["typescript", "typescript-5"])("with %s", (compiler) => {
  it.each([
    ["nodenext", { exactOptionalPropertyTypes: true }],
    ["bundler", { module: "esnext", moduleResolution: "bundler" }]
  ])("compiles the examples and the type tests under %s, with declarations", (_, options) => {
    expect(compileErrors(project, ["examples", "types"], { compiler, ...options })).toBe("")
  })
})

it("has declarations that are sound themselves", () => {
  const errors = compileErrors(
    project,
    ["*.d.ts", "extensions/**/*.d.ts", "internal/**/*.d.ts"].map(
      (files) => `node_modules/effect-halyard/${major.dist}/${files}`
    ),
    { skipLibCheck: false }
  )
  expect(errors.split("\n").filter((line) => line.includes("effect-halyard") || line.includes("TS18003"))).toEqual([])
})

it("closes its internals, and leads from declarations to the source", () => {
  expect(sh(`node -e 'import("effect-halyard/internal/parse/argv")'`).stderr).toContain("ERR_PACKAGE_PATH_NOT_EXPORTED")
  expect(sh(`node -e 'import("effect-halyard/dist/chunks/core.js")'`).stderr).toContain("ERR_PACKAGE_PATH_NOT_EXPORTED")
  const map = join(installed, major.dist, "Flag.d.ts.map")
  const [source] = JSON.parse(readFileSync(map, "utf8")).sources
  expect([join(dirname(map), source), existsSync(join(dirname(map), source))]).toEqual([
    join(installed, "src/Flag.ts"),
    true
  ])
})

it.runIf(process.features.require_module)("can be required, which a top-level await would bar", () => {
  const required = ["", "/Node", "/Testing", "/extensions"].map((entry) => `require("${major.entry}${entry}")`)
  expect(sh(`node --no-warnings -e '${required.join(";")}'`)).toMatchObject({ status: 0, stderr: "" })
})

it.each([
  ["Node's index", major.entry],
  ["a bundler's index", `${installed}/${major.dist}/index.js`]
])("gives the same names from %s and from each module", (_, index) => {
  const script = `const all = await import("${index}")
    for (const [name, inner] of Object.entries(all)) assert.deepEqual({ ...inner }, { ...(await import("${major.entry}/" + name)) })
    console.log(Object.keys(all).length)`
  expect(sh(`node --input-type=module -e 'import assert from "node:assert"; ${script}'`)).toMatchObject({
    stderr: "",
    stdout: "16\n"
  })
})

it("runs on a Node that lacks getBuiltinModule", () => {
  const script = `delete process.getBuiltinModule
    const { Command, Env, Stdio } = await import("${major.entry}")
    const Effect = await import("effect/Effect")
    const { runMain } = await import("${major.entry}/Node")
    runMain(Command.make("app", {}, () => Effect.flatMap(Env.Env, (env) => Stdio.print(env.accountHome()))))`
  expect(sh(`node --input-type=module -e '${script}'`)).toMatchObject({ stderr: "", stdout: userInfo().homedir })
})

describe("a plain run", () => {
  const loadedBy = (line, file, text) => {
    const home = scratch()
    writeFileSync(join(home, file), text)
    const hook = `import { appendFileSync } from "node:fs"
      export const load = (url, context, next) => (appendFileSync(${JSON.stringify(join(home, "loaded"))}, url + "\\n"), next(url, context))`
    writeFileSync(join(home, "hook.mjs"), hook)
    writeFileSync(
      join(home, "register.mjs"),
      'import { register } from "node:module"; register("./hook.mjs", import.meta.url)'
    )
    const run = sh(
      `esbuild examples/ship/bin.ts --bundle --splitting --packages=external --format=esm --outdir=plain --log-level=error
      cd '${home}' && node --import ./register.mjs '${project}/plain/bin.js' ${line}`,
      { env: { HOME: home } }
    )
    expect(run).toMatchObject({ stderr: "", stdout: "api x1 in us\n" })
    return readFileSync(join(home, "loaded"), "utf8").trim().split("\n")
  }
  const heavy =
    /effect\/dist\/(esm\/)?(Schema|SchemaParser|ParseResult|Stream|FileSystem|index)\.js|@effect\/platform|\/(yaml|@decimalturn|string-width)\//
  const own = (urls) =>
    urls
      .filter((url) => url.includes("/effect-halyard/"))
      .map((url) => url.split(`/${major.dist}/`)[1].replace(/^on-effect.*/, "signpost"))
      .map((name) => name.replace(/-[\w-]{8}\.js$/, ".js"))
      .sort()

  it("loads the entries that it imports, three more of the package's files, and nothing heavy", () => {
    const urls = loadedBy("deploy api", ".ship.json", '{"region": "us"}')
    expect(urls.filter((url) => heavy.test(url))).toEqual([])
    expect(own(urls)).toEqual([
      "Mcp.js",
      "Node.js",
      "chunks/cli.js",
      "chunks/core.js",
      "extensions/index.js",
      "joined.js",
      "signpost"
    ])
  })

  it("loads a parser when it meets such a file", () => {
    expect(loadedBy("deploy api", ".ship.yaml", "region: us").filter((url) => heavy.test(url))).toContainEqual(
      expect.stringContaining("/yaml/")
    )
  })
})

it("lets Rolldown leave out what a program does not use", () => {
  const bundleOf = (example) =>
    sh(`cd examples/${example} && rolldown bin.ts --platform node --dir shaken >/dev/null && cat shaken/bin.js`).stdout
  const parts = ["function parseJson(", "function withConfig(", "function withSubcommands("]
  const [hello, ship] = ["hello", "ship"].map(bundleOf)
  expect(parts.filter((part) => ship.includes(part))).toEqual(parts)
  expect([...parts, "_mergeNamespaces", "__exportAll("].filter((part) => hello.includes(part))).toEqual([])
  expect(hello).toContain("Shout")
})

it("keeps the first chunk of a bundle in ASCII, which Node reads faster", () => {
  const first = sh(
    "cd examples/ship && rolldown bin.ts --platform node --minify --dir ascii >/dev/null && cat ascii/bin.js"
  )
  expect(first.stdout.match(/.{0,20}[^\0-\x7f]/g)).toBe(null)
  expect(first.stdout.includes("Deploy and manage services")).toBe(true)
})

it("holds in no chunk the code of a descriptor that the program does not use", () => {
  const wholeBundleOf = (name, steps) => {
    const program = `import { Command, Config, Flag, Stdio } from "${major.entry}"
      import * as Node from "${major.entry}/Node"
      const name = Flag.string("name")
      Command.make("app", { name, other: Flag.boolean("other") }, () => Stdio.print("")).pipe(${steps} Node.runMain)`
    writeFileSync(join(project, `${name}.js`), program)
    return sh(`rolldown ${name}.js --platform node --dir ${name} >/dev/null && cat ${name}/*.js`).stdout
  }
  const marks = {
    'Command.withConfig(Config.user(), Config.profile("p"))': "function profileView(",
    'Command.withConfirmation("Sure?")': "needs a confirmation",
    "Command.onExit(() => Stdio.print())": "function runExitHooks(",
    "Command.withFallback(() => Command.decline)": "is for a fallback",
    'Command.atLeastOne("name", "other")': "give at least one of",
    'Command.withGlobals(Command.global(Flag.count("v")))': "expected a count"
  }
  const found = (bundle) => Object.values(marks).filter((mark) => bundle.includes(mark))
  expect(found(wholeBundleOf("full", `${Object.keys(marks)},`))).toEqual(Object.values(marks))
  expect(found(wholeBundleOf("least", ""))).toEqual([])
})

it.each(["rolldown", "esbuild"])("bundles examples/ship by the recipe for %s, to run without node_modules", (tool) => {
  const [recipe] = new RegExp(`npx ${tool} [^\`]+`).exec(readFileSync(join(root, "docs/shipping.md"), "utf8"))
  expect(sh(`cd examples/ship && rm -rf out && ${recipe.replace("npx ", "")}`).status).toBe(0)
  const home = scratch()
  cpSync(join(project, "examples/ship/out"), join(home, "out"), { recursive: true })
  const ship = (line, input) =>
    spawnSync(process.execPath, ["out/bin.mjs", ...line.split(" ")], {
      cwd: home,
      env: { HOME: home, SHIP_TOKEN: "sk_1" },
      input,
      encoding: "utf8"
    })
  for (const file of ["a.yaml", "a.json", "a.toml"]) {
    expect(ship(`config set region us --file ${file}`).stderr).toBe("")
    expect(ship(`deploy api --config ${file}`).stdout).toBe("api x1 in us\n")
  }
  expect(ship("regions --format yaml").stdout).toContain("city: 東京")
  expect(ship("fleet svc create", "web\n1\nn\n").stdout).toContain("name  web")
  expect(ship("--help").stdout).toContain("Usage:")
})
