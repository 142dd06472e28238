import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest"
import { bash, compile, scratch, start, until } from "../process.js"
import { connect, failure, kinds } from "./clients.js"

const probe = await compile("test/mcp/probe.ts")

const serving = async (kind, words = ["mcp"], options) => {
  const server = await connect(kind, [process.execPath, probe, ...words], options)
  onTestFinished(() => server.client.close())
  return server
}

const isAlive = (pid) => bash(`kill -0 ${pid}`).status === 0
const childIn = async (cwd) => {
  const file = join(cwd, "events.pid")
  await until(() => existsSync(file) && readFileSync(file, "utf8").endsWith("\n"), "the child")
  return Number(readFileSync(file, "utf8"))
}

describe.each(kinds)("under a client of %s", (kind) => {
  let server
  const asked = []
  let action = "accept"
  const answer = (message) => {
    asked.push(message)
    return { action, ...(action === "accept" && { content: {} }) }
  }
  beforeAll(async () => {
    server = await connect(kind, [process.execPath, probe, "mcp"], {
      answer,
      env: { PROBE_PAGE_SIZE: "7", EDITOR: "cat", PAGER: "cat" }
    })
  })
  afterAll(() => server.client.close())

  const eventsOf = async (work) => {
    const before = server.events().length
    await work()
    return server.events().slice(before)
  }

  it("lists the author's visible commands, and warns of one that lacks its secret", () => {
    expect(Object.keys(server.tools).join(" ")).toBe(
      "echo pods_get pods_list pods_watch pods_remove pods_gone order noisy reading ask edit crash quit flood bytes progress wait slow cat late"
    )
    expect(server.seen.stderr).toContain(
      "warning: nothing gives --token (PROBE_TOKEN), so these tools are left out: vault\n"
    )
    expect(server.client.getServerVersion()).toMatchObject({ name: "probe", version: "1.2.3" })
  })

  it("describes a tool, without secrets and the flags that steer", () => {
    expect(server.tools.echo).toMatchObject({
      description: "Say it back\n\nExamples, as command lines:\nprobe echo hi  # Greet",
      annotations: { readOnlyHint: true }
    })
    expect(server.tools.echo.inputSchema).toEqual({
      type: "object",
      properties: {
        first: { type: "string", description: "The first word" },
        "page-size": { type: "integer", description: "Default: the user's own setting" },
        tag: { type: "array", items: { type: "string" } },
        mode: { type: "string", enum: ["a", "b"], default: "a" },
        loud: { type: "boolean" },
        label: { type: "object", additionalProperties: { type: "string" } },
        region: { type: "string", default: "eu" }
      },
      required: ["first"],
      additionalProperties: false
    })
    expect(server.tools.pods_remove.annotations).toEqual({ destructiveHint: true })
    expect(server.tools.order.inputSchema.properties.items.items.properties).toEqual({ sku: { type: "string" } })
  })

  it("takes each value as it is, and the rest from the other sources", async () => {
    const given = { first: "--yes", tag: ["a,b", "--"], loud: true, label: { a: "b=c" }, region: "us" }
    expect(JSON.parse(await server.text("echo", given))).toMatchObject({
      first: "--yes",
      tags: ["a,b", "--"],
      loud: true,
      labels: { a: "b=c" },
      region: "us",
      pageSize: 7
    })
    for (const order of [{}, { who: null }, { who: "null", items: [{ sku: "a" }] }])
      expect(JSON.parse(await server.text("order", order))).toEqual(order)
    expect(await server.text("late")).toBe("here")
  })

  it.each([
    [
      "echo",
      { mode: "c", "page-size": 1.5 },
      'error: invalid value "1.5" for --page-size: expected an integer\nerror: invalid value "c" for --mode: expected one of a, b\nerror: missing argument <first>\nexit code: 2'
    ],
    [
      "echo",
      { first: 1, tag: "a" },
      "error: invalid value for first: expected a string\nerror: invalid value for tag: expected an array\nexit code: 2"
    ],
    ["echo", { first: "a", regoin: "us" }, 'error: unknown property "regoin"\n  did you mean region?\nexit code: 2'],
    ["echo", { first: "a", "page-size": 2 ** 60 }, expect.stringContaining("too large to keep its digits")],
    ...["config", "cwd", "format", "key", "inner", "team"].map((name) => [
      "echo",
      { first: "a", [name]: "x" },
      expect.stringContaining(`unknown property "${name}"`)
    ]),
    ["pods_remove", { id: "1", yes: true }, expect.stringContaining('unknown property "yes"')],
    ["cat", { file: "/dev/stdin" }, expect.stringContaining("expected the path of a file, and no stream")],
    ["ask", {}, 'error: no answer to "Name": input is turned off, as by --no-input\nexit code: 2'],
    ["edit", {}, 'error: no answer to "Note": input is turned off, as by --no-input\nexit code: 2'],
    ["crash", {}, expect.stringMatching(/^unexpected error: SyntaxError: .*\nexit code: 70$/)],
    [
      "flood",
      {},
      "error: the call was stopped, since its output is beyond the limit of 100000 bytes\n  ask for less, with one of: region\nexit code: 74"
    ]
  ])("answers %s %j with an error that the model can read", async (name, given, text) => {
    expect(await server.call(name, given)).toMatchObject(failure(text))
  })

  it("gives a typed failure its exit code, and what was printed before it", async () => {
    const { content, isError } = await server.call("pods_gone")
    expect({ isError, texts: content.map(({ text }) => text) }).toEqual({
      isError: true,
      texts: ["error: it is gone\nexit code: 4", "so far"]
    })
    expect((await server.call("quit")).isError).toBe(undefined)
  })

  it("gives a result as structured content, masked or narrowed", async () => {
    const pod = { id: 1, pin: "<redacted>", at: [1, 2] }
    const structured = async (...all) => (await server.call(...all)).structuredContent
    expect(await server.call("pods_get")).toMatchObject({
      structuredContent: pod,
      content: [{ text: JSON.stringify(pod) }]
    })
    expect(await structured("pods_list", { fields: ["id", "note"] })).toEqual({ result: [{ id: 1 }] })
    expect(await structured("pods_watch", { count: 2, fields: ["id"] })).toEqual({ result: [{ id: 1 }, { id: 2 }] })
    expect(server.tools.pods_get.inputSchema.properties.fields.items.enum).toEqual(["id", "note", "pin", "at"])
    expect((await server.call("bytes")).content[0].resource.blob).toBe("/w==")
  })

  it("stops a stream that is beyond the limit, and finalizes it", async () => {
    const events = await eventsOf(async () =>
      expect(await server.call("pods_watch", { count: 1e9 })).toMatchObject(
        failure(expect.stringContaining("ask for less, with one of: fields, count"))
      )
    )
    expect(events).toContain("watched")
  })

  it.each([
    ["7", "Remove 7?"],
    ["late", "Remove it now?"]
  ])("asks the person before it removes %s, and runs no layer or hook twice", async (id, question) => {
    action = "accept"
    expect(await eventsOf(async () => expect(await server.text("pods_remove", { id })).toBe("removed"))).toEqual([
      "pods layer",
      "hook",
      `removed ${id}`
    ])
    expect(asked.splice(0)).toEqual([question])
  })

  it.each(["decline", "cancel"])("runs nothing on %s", async (refusal) => {
    action = refusal
    const refused = failure("error: the person did not agree, so the command was not run\nexit code: 1")
    expect(
      await eventsOf(async () => expect(await server.call("pods_remove", { id: "7" })).toMatchObject(refused))
    ).toEqual([])
  })

  it("keeps all but the protocol off the wire, and gives a handler an empty stdin", async () => {
    expect(await server.text("noisy")).toBe("console\nwrite\nConsole\npage\nprogram\nchild\n")
    expect(await server.text("reading")).toBe('["","",""]')
    expect(await server.text("cat", { file: "-" })).toBe("")
    await until(() => server.seen.stderr.includes("platform"), "stderr")
    for (const text of ["starting", "started", "a log", "later", "descriptor"])
      expect(server.seen.stderr).toContain(text)
    expect(server.seen.errors).toEqual([])
  })

  it("never mixes concurrent calls", async () => {
    const words = Array.from({ length: 30 }, (_, index) => `w${index}`)
    expect(await Promise.all(words.map((word) => server.text("slow", { word })))).toEqual(
      words.map((word) => `${word}\n`.repeat(3))
    )
  })

  it("tells of progress, in numbers that only grow", async () => {
    const notices = []
    await server.call("progress", {}, { onprogress: (notice) => notices.push(notice) })
    expect(notices.slice(0, 3)).toMatchObject(
      [0, 1, 2].map((progress) => ({ progress, total: 3, message: "Counting" }))
    )
  })

  it("ends a cancelled call's child and runs its finalizers, and builds the program's layers once", async () => {
    const controller = new AbortController()
    const waiting = server.call("wait", {}, { signal: controller.signal }).catch(() => "cancelled")
    const pid = await childIn(server.cwd)
    controller.abort()
    expect(await waiting).toBe("cancelled")
    await until(() => server.events().includes("finalized"), "the finalizer")
    expect(isAlive(pid)).toBe(false)
    expect(
      server
        .events()
        .filter((event) => /^(lazy )?layer$/.test(event))
        .slice(-2)
    ).toEqual(["layer", "lazy layer"])
    expect(server.events().lastIndexOf("lazy layer")).toBeLessThan(server.events().indexOf("hook"))
  })

  it("refuses a destructive call where it cannot ask, unless it was started with --yes", async () => {
    const [careful, told] = await Promise.all([
      serving(kind),
      serving(kind, ["mcp", "--yes", "--only", "pods_remove", "late"])
    ])
    expect(await careful.call("pods_remove", { id: "7" })).toMatchObject(
      failure(expect.stringMatching(/cannot ask.*'mcp --yes'\nexit code: 2/s))
    )
    expect(Object.keys(told.tools)).toEqual(["pods_remove", "late"])
    expect(await told.text("pods_remove", { id: "7" })).toBe("removed")
  })
})

it("takes what steers from the line that starts it, and never shows a secret", async () => {
  const cwd = scratch()
  mkdirSync(join(cwd, "sub"))
  writeFileSync(join(cwd, "sub/own.yaml"), "mode: b\ntoken: s3cr3t-token")
  const { text, call } = await serving(kinds[1], "-C sub --config own.yaml --team red --region ap mcp".split(" "), {
    cwd
  })
  expect(JSON.parse(await text("echo", { first: "a" }))).toMatchObject({
    mode: "b",
    team: "red",
    region: "ap",
    cwd: join(cwd, "sub")
  })
  expect(await call("vault")).toMatchObject(failure("error: bad <redacted>\nexit code: 1"))
})

describe("the process", () => {
  const line = (message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`
  const opening = line({
    id: 1,
    method: "initialize",
    params: { protocolVersion: "2025-11-25", capabilities: {}, clientInfo: { name: "sh", version: "1" } }
  })
  const calling = (name) => line({ id: 2, method: "tools/call", params: { name, arguments: {} } })

  it.each([
    ["stdin closes", (child) => child.stdin.end(), { code: 0, stderr: expect.stringContaining("are interrupted") }],
    ["SIGTERM comes", (child) => child.kill("SIGTERM"), { signal: "SIGTERM" }]
  ])("finalizes its calls and ends when %s", async (_, stop, ending) => {
    const cwd = scratch()
    const { child, ended } = start(probe, ["mcp"], { env: { EVENTS: join(cwd, "events") } })
    child.stdin.write(opening + calling("wait"))
    const pid = await childIn(cwd)
    stop(child)
    const { stdout, ...how } = await ended
    expect(how).toMatchObject(ending)
    expect(readFileSync(join(cwd, "events"), "utf8")).toBe("layer\nlazy layer\nfinalized\nreleased\n")
    expect(isAlive(pid)).toBe(false)
    for (const message of stdout.trimEnd().split("\n")) expect(JSON.parse(message).jsonrpc).toBe("2.0")
  })

  it("outlasts a line that is no message", async () => {
    const { child, ended, printed } = start(probe, ["mcp"], { env: { EVENTS: join(scratch(), "events") } })
    child.stdin.write(`nonsense\n{"a":1}\n${opening}${calling("late")}`)
    await printed('"here"')
    child.stdin.end()
    expect(await ended).toMatchObject({ code: 0 })
  })

  const sh = (words, cwd = scratch()) =>
    bash(`'${process.execPath}' '${probe}' ${words}`, { cwd, env: { EVENTS: "/dev/null" } })

  it.each([
    ["mcp --only ecoh", 'there is no tool called "ecoh"\n  did you mean echo?'],
    ["mcp confg", 'unexpected argument "confg"']
  ])("refuses %s", (words, message) => {
    expect(sh(words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) })
  })

  it("names the variables that an entry leaves out, without their values", () => {
    const env = { EVENTS: "/dev/null", PROBE_PAGE_SIZE: "7", PROBE_TEAM: "red", PROBE_TOKEN: "s3cr3t" }
    const { stderr } = bash(`'${process.execPath}' '${probe}' mcp config`, { env })
    expect(stderr).toContain("that are set here: PROBE_TEAM, PROBE_PAGE_SIZE, PROBE_TOKEN\n")
    expect(stderr).not.toContain("s3cr3t")
  })

  it("prints an entry that starts it from any folder", async () => {
    const cwd = scratch()
    writeFileSync(join(cwd, "own.yaml"), "mode: b")
    const { stdout } = sh("--config own.yaml mcp config --only echo pods", cwd)
    const { command, args } = JSON.parse(/^\{.*^\}/ms.exec(stdout)[0]).mcpServers.probe
    const { client, tools, text } = await connect(kinds[1], [command, ...args])
    onTestFinished(() => client.close())
    expect(Object.keys(tools)).toHaveLength(6)
    expect(JSON.parse(await text("echo", { first: "a" })).mode).toBe("b")
  })
})
