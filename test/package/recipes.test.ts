// Runs the blocks of docs/recipes.md against a server of this test's own.
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { createServer } from "node:http"
import { join } from "node:path"
import { text } from "node:stream/consumers"
import { buildSync } from "esbuild"
import { expect, it, onTestFinished } from "vitest"
import { major, root, scratch, start, until } from "../process.js"
import { ptyFor } from "../terminal/pty.js"
import { forMajor, installPacked } from "./install.js"

const { project } = installPacked()
const page = readFileSync(join(root, "docs/recipes.md"), "utf8")
for (const [, block, name] of page.matchAll(
  new RegExp(`^\`\`\`ts(?: v${major.number})?\n(// (\\w+\\.ts).*?)^\`\`\`$`, "gms")
)) {
  writeFileSync(join(project, name), forMajor(block))
}
const app = `import { Command } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import { withUpdateNotice } from "./notice.js"
const options = { version: "1.9.0", url: process.env.URL, file: process.env.FILE }
Node.runMain(Command.make("app").pipe(withUpdateNotice(options)))`
writeFileSync(join(project, "app.ts"), forMajor(app))
const entryPoints = ["traced.ts", "app.ts"]
buildSync({ absWorkingDir: project, entryPoints, outdir: ".", bundle: true, packages: "external", format: "esm" })

const serve = async (handler) => {
  const server = createServer(handler)
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${server.address().port}`
}

it("sends a root span with the handler's span below it", async () => {
  const spans = []
  const endpoint = await serve(async (request, response) => {
    spans.push(...JSON.parse(await text(request)).resourceSpans[0].scopeSpans[0].spans)
    response.end("{}")
  })
  const { ended } = start(join(project, "traced.js"), ["deploy"], { env: { OTEL_EXPORTER_OTLP_ENDPOINT: endpoint } })
  expect(await ended).toMatchObject({ code: 0, stdout: "deployed\n", stderr: "" })
  expect(spans.map(({ name }) => name)).toEqual(["upload", "app"])
  expect(spans.map(({ parentSpanId }) => parentSpanId)).toEqual([spans[1].spanId, undefined])
})

it("ends before the registry answers, and tells of the update on a later run at a terminal", async () => {
  const waiting = []
  const env = { URL: await serve((_, response) => waiting.push(response)), FILE: join(scratch(), "cache/latest") }
  const run = async (line) => {
    const { raw } = ptyFor(join(project, "app.js"))(line, { env })
    await until(() => raw().includes(" over"), raw)
    expect(raw()).toContain("status 0")
    return raw()
  }
  expect(await run("probe")).not.toContain("Update")
  await until(() => waiting.length > 0, "the check")
  waiting[0].end('{ "version": "1.10.0" }')
  await until(() => existsSync(env.FILE) && readFileSync(env.FILE, "utf8") !== "", "the saved version")
  expect(await run("probe")).toContain("Update available: 1.9.0 -> 1.10.0")
  expect(await run("CI=1 probe && probe | cat")).not.toContain("Update")
  expect(waiting).toHaveLength(1)
})
