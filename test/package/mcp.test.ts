// The examples as servers: from the packed package as they are, bundled, and as one executable.
import { execFileSync } from "node:child_process"
import { copyFileSync, rmSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import * as Effect from "#seam/Effect"
import { buildExecutable } from "../../bench/lib/executable.js"
import { serve } from "../../examples/tracker/server.js"
import { connect, failure, kinds } from "../mcp/clients.js"
import { bash, root, scratch } from "../process.js"
import { copyPrograms, installPacked } from "./install.js"

const { project } = installPacked()

const builders = {
  "under tsx": (folder) => [join(root, "node_modules/.bin/tsx"), join(folder, "bin.ts")],
  bundled: (folder) => {
    execFileSync(
      join(root, "node_modules/.bin/rolldown"),
      ["bin.ts", "--platform", "node", "--minify", "--dir", "out"],
      { cwd: folder }
    )
    return [process.execPath, join(folder, "out/bin.js")]
  },
  "as one executable": (folder) => {
    const file = join(scratch(), "program")
    copyFileSync(buildExecutable(folder), file)
    rmSync(folder, { recursive: true })
    return [file]
  }
}

/** The line that `mcp config` gives for the built example. */
const built = (example, build) => {
  const folder = scratch(project)
  copyPrograms(`examples/${example}`, folder)
  const [file, ...words] = build(folder)
  const { command, args } = JSON.parse(execFileSync(file, [...words, "mcp", "config"], { encoding: "utf8" }))
    .mcpServers[example]
  return [command, ...args]
}

const open = async (...all) => {
  const server = await connect(...all)
  onTestFinished(() => server.client.close())
  return server
}

describe.each(Object.entries(builders))("%s", (_, build) => {
  it("examples/tracker is served to each client", async () => {
    const line = built("tracker", build)
    const session = async (url) => {
      const env = { TRACKER_BASE_URL: url, TRACKER_TOKEN: "sesame" }
      for (const kind of kinds) {
        const { call, tools } = await open(kind, line, { env, answer: () => ({ action: "accept", content: {} }) })
        expect(Object.keys(tools.issues_edit.inputSchema.properties).join(" ")).toBe(
          "fields id title state urgent labels timeout"
        )
        expect([tools.issues_list.annotations, tools.issues_remove.annotations]).toEqual([
          { readOnlyHint: true },
          { destructiveHint: true }
        ])
        const { id } = (await call("issues_create", { title: "Leak", labels: ["bug"] })).structuredContent
        expect((await call("issues_edit", { id, labels: [], fields: ["title", "labels"] })).structuredContent).toEqual({
          title: "Leak",
          labels: []
        })
        expect((await call("issues_remove", { id })).isError).toBe(undefined)
        expect(await call("issues_get", { id })).toMatchObject(
          failure(expect.stringMatching(/no issue.*exit code: 4/s))
        )
      }
      const dry = await open(kinds[2], [...line, "--dry-run"], { env })
      expect((await dry.call("issues_create", { title: "Leak" })).structuredContent.stdout).toMatch(
        /^POST .*authorization: <redacted>/s
      )
      expect(Object.keys((await open(kinds[1], line)).tools)).toEqual(["issues_list", "issues_get"])
    }
    await Effect.runPromise(Effect.scoped(Effect.flatMap(serve(0), (url) => Effect.promise(() => session(url)))))
  })

  it("examples/ship is served", async () => {
    const { call, text } = await open(kinds[0], built("ship", build), { env: { SHIP_TOKEN: "sk_1" } })
    expect(await text("deploy", { service: "api", region: "us" })).toBe("api x1 in us\n")
    expect((await call("fleet_service_list")).structuredContent).toEqual({ result: [] })
  })
})

it("needs the SDK only for mcp, and says so", () => {
  const folder = scratch(project)
  copyPrograms("examples/ship", folder)
  const hook = `export const resolve = (id, context, next) => id.startsWith("@modelcontextprotocol") ? next("missing-package", context) : next(id, context)`
  const register = `import { register } from "node:module"; register(${JSON.stringify(`data:text/javascript,${encodeURIComponent(hook)}`)})`
  const env = { SHIP_TOKEN: "sk_1", REGISTER: `data:text/javascript,${encodeURIComponent(register)}` }
  const ship = (words) =>
    bash(`'${root}/node_modules/.bin/tsx' --import "$REGISTER" bin.ts ${words} </dev/null`, { cwd: folder, env })
  for (const words of ["deploy api", "mcp --help", "mcp config", "docs json"]) expect(ship(words).status).toBe(0)
  expect(ship("mcp")).toMatchObject({
    status: 69,
    stdout: "",
    stderr: expect.stringContaining("npm install @modelcontextprotocol/server")
  })
})
