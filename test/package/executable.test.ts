// examples/ship as one executable, built from the tarball by the recipe in docs/shipping.md.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { beforeAll, expect, it } from "vitest"
import { buildExecutable } from "../../bench/lib/executable.js"
import { bash, major, root, scratch } from "../process.js"
import { ptyFor } from "../terminal/pty.js"
import { key } from "../terminal/screen.js"
import { copyPrograms, forMajor, installPacked } from "./install.js"

const { project } = installPacked()
const bin = scratch()

beforeAll(() => {
  copyPrograms("examples/ship", project)
  copyFileSync(buildExecutable(project), join(bin, "ship"))
  rmSync(project, { recursive: true })
})

/** A home that holds these files, where `ship` is the only program on PATH. */
const homeWith = (files = {}) => {
  const home = scratch()
  for (const [name, text] of Object.entries(files)) writeFileSync(join(home, name), text)
  const env = { HOME: home, SHIP_TOKEN: "sk_1" }
  const setUp = `cd; PATH='${bin}'`
  return {
    read: (name) => readFileSync(join(home, name), "utf8"),
    sh: (line, input) => bash(`${setUp}; ${line}`, { env, input }),
    // The pty's own script needs the usual PATH back.
    inTerminal: (line) => ptyFor("")(`(${setUp}; ${line})`, { env })
  }
}
const printed = (stdout) => ({ status: 0, stderr: "", stdout })

it("shows help", () => {
  expect(homeWith().sh("ship --help")).toMatchObject(
    printed(expect.stringMatching(/Usage:.*regions +List the regions/s))
  )
})

it("reports a wrong command line", () => {
  expect(homeWith().sh("ship deploy api --regoin us")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("did you mean --region?")
  })
})

it("runs a lazy command", () => {
  expect(homeWith().sh("ship regions")).toMatchObject(printed(expect.stringMatching(/^ap +東京 +230ms +false$/m)))
})

it("reads and prints YAML", () => {
  expect(homeWith({ ".ship.yaml": "region: ap\n" }).sh("ship regions --format yaml")).toMatchObject(
    printed(expect.stringMatching(/city: 東京\n.*\n {2}current: true\n$/))
  )
})

it.each([
  ["a.yaml", "# mine\nregion: ap\n"],
  ["a.toml", '# mine\nregion = "ap"\n'],
  ["a.json", '// mine\n{ "region": "ap" }\n']
])("writes %s with config set", (file, text) => {
  const { sh, read } = homeWith({ [file]: text })
  expect(sh(`ship config set region us --file ${file}`)).toMatchObject({ status: 0, stderr: "" })
  expect(read(file)).toBe(text.replace("ap", "us"))
  expect(sh(`ship deploy api --config ${file}`)).toMatchObject(printed("api x1 in us\n"))
})

it("takes answers from a pipe", () => {
  const { sh, read } = homeWith()
  expect(sh("ship fleet svc create", "web\n2\nn\n").status).toBe(0)
  expect(JSON.parse(read("fleet.json"))).toEqual([{ name: "web", size: "large", host: null }])
})

it("asks in a terminal, and leaves it as it was", async () => {
  const { inTerminal, read } = homeWith()
  const { pty, shows, ended } = inTerminal("ship fleet svc create")
  for (const [question, keys] of [
    ["Name", "web\r"],
    ["Small", `${key.down}\r`],
    ["Public?", "n\r"]
  ]) {
    await shows(question)
    pty.write(keys)
  }
  expect(await ended()).toContain("status 0 tty same")
  expect(JSON.parse(read("fleet.json"))).toEqual([{ name: "web", size: "large", host: null }])
})

it("completes a command from its script, and a value by running itself", async () => {
  const { inTerminal } = homeWith({
    "fleet.json": '[{ "name": "billing" }]',
    ".bashrc": `PS1='ready> '; eval "$(ship completion bash)"`
  })
  const { pty, shows } = inTerminal('"$BASH" --noprofile --rcfile .bashrc -i')
  await shows("ready>")
  pty.write("ship fle\tservice remove bi\t")
  await shows("ship fleet service remove billing")
})

it("heeds neither a .env nor a bunfig.toml in the working directory", () => {
  const { sh } = homeWith({
    ".env": "SHIP_REGION=us\n",
    "bunfig.toml": 'preload = ["./first.js"]\n',
    "first.js": 'console.log("preloaded")'
  })
  expect(sh("ship deploy api")).toMatchObject(printed("api x1 in eu\n"))
})

it("runs the manual's program with a lazy handler and a lazy layer", () => {
  const { project } = installPacked()
  const page = readFileSync(join(root, "docs/shipping.md"), "utf8")
  for (const [, name, code] of page.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```$/gms))
    writeFileSync(join(project, name.replace("db.ts", "bin.ts")), forMajor(code))
  copyFileSync(buildExecutable(project), join(bin, "db"))
  rmSync(project, { recursive: true })
  expect(homeWith().sh("db count users")).toMatchObject(printed("connected\nusers: 3\n"))
  expect(homeWith().sh("db count --help")).toMatchObject(printed(expect.not.stringContaining("connected")))
})

it("runs a program that imports Effect's Config", () => {
  const { project } = installPacked()
  const program = `import * as Config from "effect/Config"
    import { Command, Flag, Stdio } from "effect-halyard"
    import * as Node from "effect-halyard/Node"
    const who = Flag.string("who").pipe(Flag.withFallbackConfig(Config.${major.number === 4 ? "String" : "string"}("WHO")))
    Node.runMain(Command.make("who", { who }, ({ who }) => Stdio.print(who)))`
  writeFileSync(join(project, "bin.ts"), forMajor(program))
  copyFileSync(buildExecutable(project), join(bin, "who"))
  rmSync(project, { recursive: true })
  expect(homeWith().sh("WHO=me who")).toMatchObject(printed("me"))
})
