import * as Redacted from "effect/Redacted"
import { Command, Config, Env, Flag, Help, Output } from "effect-halyard"
import { withFormat } from "effect-halyard/extensions"
import * as HttpApiCommand from "effect-halyard/HttpApiCommand"
import * as SchemaCommand from "effect-halyard/SchemaCommand"
import { describe, expect, it } from "vitest"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { major } from "../process.js"
import { run } from "../run.js"
import { guardedAt } from "./guardedAt.js"
import { listen, redirecting, replying } from "./server.js"
import { api, FetchHttpClient, HttpApiClient, HttpClient, HttpClientRequest, requestOf } from "./shelf.js"

const shelf = HttpApiCommand.make("shelf", api, { baseUrl: "http://127.0.0.1:1" }).pipe(
  Command.withEnv(Env.prefix("SHELF")),
  Command.withConfig(
    Config.project(),
    Config.file(".env", { optional: true }),
    Config.file("/user.yaml", { optional: true })
  ),
  withFormat({ extra: [Output.csv] })
)

const book = { isbn: "1", title: "Dune", lent: false }
const nothing = replying(204)
const wordsOf = (argv) => (typeof argv === "string" ? argv.split(" ") : argv)

const clientWith = (change) =>
  Layer.provide(Layer.effect(HttpClient.HttpClient, Effect.map(HttpClient.HttpClient, change)), FetchHttpClient.layer)

/** Runs a line against a server that answers so. */
const call = async (answer, argv, world = {}, command = shelf) => {
  const { url, requests } = await listen(answer)
  const result = await run(command, ["--base-url", url, ...wordsOf(argv)], { layer: FetchHttpClient.layer, ...world })
  return { ...result, url, requests, stderr: result.stderr.replaceAll(url, "URL") }
}

describe("a request", () => {
  const files = { "/in.yaml": "title: Emma\nlent: true", "/all.json": JSON.stringify([book]), "/a.txt": "é\r\n" }
  const noon = new Date("2026-01-02T12:00:00Z")

  it.each([
    ["books list-all", "books.listAll", { query: {} }],
    [
      "books list-all --page-size 5 --tag a&b --tag c --no-lent --since 2026-01-02T12:00 --query.format pdf",
      "books.listAll",
      { query: { pageSize: 5, tag: ["a&b", "c"], lent: false, since: noon, format: "pdf" } }
    ],
    ["books edit 7 --title Emma", "books.edit", { params: { isbn: "7" }, headers: {}, payload: { title: "Emma" } }],
    [
      "books edit 7 --body.isbn 8 --title null --body.token t --token secret --if-match v1",
      "books.edit",
      { params: { isbn: "7" }, headers: { "if-match": "v1" }, payload: { isbn: "8", title: null, token: "t" } }
    ],
    [
      "books edit 7 --input /in.yaml --no-lent",
      "books.edit",
      { params: { isbn: "7" }, headers: {}, payload: { title: "Emma", lent: false } }
    ],
    ["books remove 7 --yes", "books.remove", { params: { isbn: "7" } }],
    ["books import --input /all.json", "books.import", { payload: [book] }],
    [["books", "import", "--body", JSON.stringify([book])], "books.import", { payload: [book] }],
    ["books login --name a&b --pin 1234", "books.login", { payload: { name: "a&b", pin: Redacted.make("1234") } }],
    ["files put-text --input /a.txt", "files.putText", { payload: "é\r\n" }],
    ["files put-text --body hi", "files.putText", { payload: "hi" }],
    ["files put-bytes --input /a.txt", "files.putBytes", { payload: new TextEncoder().encode("é\r\n") }]
  ])("for %s is the one that HttpApiClient sends", async (argv, name, request) => {
    const { url, requests, stderr } = await call(replying(500), argv, { files })
    const [group, endpoint] = name.split(".")
    const own = Effect.flatMap(HttpApiClient.make(api, { baseUrl: url }), (client) =>
      client[group][endpoint](requestOf(request))
    )
    await Effect.runPromiseExit(Effect.provide(own, FetchHttpClient.layer))
    expect(requests, stderr).toHaveLength(2)
    expect(requests[0]).toEqual(requests[1])
  })

  it("sends the files of a multipart payload by their paths", async () => {
    const argv = "files upload --note hi --cover /c.png --pages /a.txt --pages /a.txt"
    const { requests, stderr } = await call(nothing, argv, { files: { ...files, "/c.png": "PNG" } })
    expect(stderr).toBe("")
    const [{ body, headers }] = requests
    const form = await new Response(Buffer.from(body, "latin1"), { headers }).formData()
    const parts = [...form].map(async ([name, part]) =>
      part.name ? [name, part.name, part.type, await part.text()] : [name, part]
    )
    const page = ["pages", "a.txt", "text/plain", "é\r\n"]
    expect(await Promise.all(parts)).toEqual([["note", "hi"], ["cover", "c.png", "image/png", "PNG"], page, page])
    expect((await call(nothing, "files upload --note hi --cover /gone")).stderr).toContain(
      "for --cover: it does not exist"
    )
  })

  it("keeps an argument as one segment of the path", async () => {
    const { requests } = await call(replying(200, book), ["books", "get", "a/b?c#%2e é"])
    expect(requests[0].url).toBe("/v1/books/a%2Fb%3Fc%23%252e%20%C3%A9")
  })

  it.each([
    [["books", "remove", "..", "--yes"], "<isbn>: a part of a path cannot be"],
    [["books", "get", "."], "<isbn>: a part of a path cannot be"],
    [["books", "get", ""], "<isbn>: a part of a path cannot be"],
    [["books", "edit", "7", "--if-match", "a\r\nx: b"], "--if-match: a header cannot hold a line break"],
    [["bearer", "--token", "a\nb"], "--token: a header cannot hold a line break"],
    [["books", "remove", "7"], '"Delete /v1/books/7?" needs a confirmation'],
    [["bearer"], "missing required flag --token\n  give it on the command line, or set SHELF_TOKEN"],
    [["either"], "missing required flag --api-key or --basic-auth"]
  ])("is refused with 2 for %j", async (argv, message) => {
    expect(await call(nothing, argv)).toMatchObject({
      exitCode: 2,
      requests: [],
      stderr: expect.stringContaining(message)
    })
  })

  it("takes no field from a variable or a file, unless the author names one", async () => {
    const world = {
      env: { SHELF_TITLE: "x", SHELF_BOOKS_EDIT_LENT: "1", TITLE: "mine" },
      files: { "/user.yaml": "lent: true" }
    }
    expect((await call(replying(200, book), "books edit 7", world)).requests[0].body).toBe("{}")
    const named = shelf.pipe(
      HttpApiCommand.withCommand("books edit", SchemaCommand.withField("title", Flag.withEnv("TITLE")))
    )
    expect((await call(replying(200, book), "books edit 7", world, named)).requests[0].body).toBe('{"title":"mine"}')
  })

  it("is printed under --dry-run, with its secrets masked, and needs no client and no answer", async () => {
    const login = await run(shelf, "books login --name ada --pin 123456 --dry-run")
    expect(login.stdout).toBe(
      "POST http://127.0.0.1:1/v1/login\ncontent-type: application/x-www-form-urlencoded\n\nname=ada&pin=<redacted>\n"
    )
    expect((await run(shelf, "query --query-key s3cr3t --dry-run")).stdout).toBe(
      "GET http://127.0.0.1:1/v1/guarded?key=<redacted>\n"
    )
    expect((await run(shelf, "either --basic-auth a:s3cr3t --dry-run")).stdout).toContain("authorization: <redacted>")
    const edit = await run(shelf, "books edit 7 --lent --dry-run --format json")
    expect(JSON.parse(edit.stdout)).toMatchObject({ method: "PATCH", body: { lent: true } })
    expect(await call(nothing, "books remove 7 --dry-run")).toMatchObject({ exitCode: 0, requests: [] })
  })
})

describe("a reply", () => {
  it("is a result", async () => {
    expect(
      (await call(replying(200, [{ ...book, more: 1 }]), "books list-all --format csv --fields title")).stdout
    ).toBe("title\r\nDune\r\n")
    expect(await call(nothing, "books remove 7 -y")).toMatchObject({ exitCode: 0, stdout: "" })
    const info = await Effect.runPromise(Help.describe(shelf))
    expect(info.subcommands[0].subcommands[1].output.required).toEqual(["isbn", "title", "lent"])
  })

  it("shows a secret only where the author reveals it", async () => {
    const answer = replying(200, { issued: "abcd" })
    const revealing = shelf.pipe(
      HttpApiCommand.withCommand("books login", HttpApiCommand.withResultOptions({ reveal: ["issued"] }))
    )
    expect((await call(answer, "books login --name a --pin 1")).stdout).toBe("issued  <redacted>\n")
    expect((await call(answer, "books login --name a --pin 1", {}, revealing)).stdout).toBe("issued  abcd\n")
  })

  it("goes to a pipe as it is, and to a terminal as text or not at all", async () => {
    const text = replying(200, "a\x1b[2Jb", "text/plain")
    expect((await call(text, "files text")).stdout).toBe("a\x1b[2Jb")
    expect((await call(text, "files text", { terminal: true })).stdout).toBe("a\\x1b[2Jb\n")
    const bytes = replying(200, "\x00\x01", "application/octet-stream")
    expect((await call(bytes, "files bytes")).stdout).toBe("\x00\x01")
    expect(await call(bytes, "files bytes", { terminal: true })).toMatchObject({
      exitCode: 2,
      stdout: "",
      requests: []
    })
  })

  const page = "<html>\n<body>Oops</body></html>"

  it.each([
    [replying(404, { _tag: "Missing", isbn: "7" }), 1, "Missing (isbn: 7)\n  GET URL/v1/books/7 gave 404"],
    [replying(403, { _tag: "Banned", message: "not for you" }), 77, "not for you\n  GET URL/v1/books/7 gave 403"],
    [replying(403, page), 77, "GET URL/v1/books/7 gave 403"],
    [replying(401, page), 77, "GET URL/v1/books/7 gave 401"],
    [replying(502, page), 69, "GET URL/v1/books/7 gave 502"],
    [replying(429, { message: "slow down" }), 1, "GET URL/v1/books/7 gave 429\n  the server says: slow down"],
    [replying(201, book), 76, "GET URL/v1/books/7 gave 201, which the API does not declare"],
    [
      replying(200, { ...book, lent: "private" }),
      76,
      "the reply of books.get does not fit its schema: lent: expected true or false\n  GET URL/v1/books/7 gave 200"
    ],
    [
      replying(200, page),
      76,
      "the reply of books.get does not fit its schema: it is not JSON\n  GET URL/v1/books/7 gave 200"
    ],
    [replying(404, page), 1, "GET URL/v1/books/7 gave 404\n  check --base-url"],
    [(response) => response.destroy(), 69, "GET URL/v1/books/7 got no reply: other side closed"],
    [
      (response) => response.writeHead(200).write("{", () => response.destroy()),
      69,
      "GET URL/v1/books/7 got no whole reply: other side closed"
    ]
  ])("that is a failure is explained, and not retried (%#)", async (answer, exitCode, message) => {
    expect(await call(answer, "books get 7")).toMatchObject({
      exitCode,
      stderr: `error: ${message}\n`,
      stdout: "",
      requests: { length: 1 }
    })
  })

  it("that is a declared error can be mapped", async () => {
    const mapped = shelf.pipe(Command.withExitCodes({ Missing: 4, Banned: 5, RequestFailed: 6 }))
    const answers = [
      replying(404, { _tag: "Missing", isbn: "7" }),
      replying(403, { _tag: "Banned", message: "no" }),
      replying(500)
    ]
    const results = await Promise.all(answers.map((answer) => call(answer, "books get 7", {}, mapped)))
    expect(results.map(({ exitCode }) => exitCode)).toEqual([4, 5, 6])
  })

  it.each([() => {}, (response) => response.writeHead(200).write("{")])(
    "that takes too long exits with 69 (%#)",
    async (answer) => {
      expect(await call(answer, "books get 7 --timeout 50ms")).toMatchObject({
        exitCode: 69,
        stderr: expect.stringContaining("GET URL/v1/books/7 got no reply within 50ms")
      })
    }
  )

  it("that cannot come exits with 69", async () => {
    const { url, close } = await listen(nothing)
    await close()
    const { exitCode, stderr } = await run(shelf, ["books", "get", "7", "--base-url", url], {
      layer: FetchHttpClient.layer
    })
    expect({ exitCode, stderr }).toEqual({
      exitCode: 69,
      stderr: expect.stringContaining("got no reply: connect ECONNREFUSED")
    })
  })
})

describe.runIf(major.number === 4)("a stream", () => {
  const line = JSON.stringify(book)

  it("is printed as it comes, past the timeout", async () => {
    const slow = (response) => {
      response.writeHead(200, { "content-type": "application/x-ndjson" }).write(`${line}\n`)
      setTimeout(() => response.write('{"isbn": 2}\n'), 1500)
    }
    expect(await call(slow, "streams lines --format json --timeout 1s")).toMatchObject({
      stdout: `${line}\n`,
      exitCode: 76,
      stderr: expect.stringContaining("isbn: expected text")
    })
  })

  it("may be events or bytes, or a payload", async () => {
    expect(
      (
        await call(
          replying(200, `data: ${line}\n\n`, "text/event-stream"),
          "streams events --format json --fields title"
        )
      ).stdout
    ).toBe('{"title":"Dune"}\n')
    expect((await call(replying(200, "abc", "application/octet-stream"), "streams bytes")).stdout).toBe("abc")
    expect((await call(nothing, "streams put-lines --input -", { stdin: `[${line}]` })).requests[0].body).toBe(
      `${line}\n`
    )
    expect((await call(replying(200, book, undefined, { "x-count": 1 }), "streams counted --fields isbn")).stdout).toBe(
      "isbn  1\n"
    )
    expect((await call(nothing, "streams socket")).stderr).toContain("it switches to the protocol tcp")
  })
})

describe("a credential", () => {
  const secret = "s3cr3t/é"
  const basic = `Basic ${Buffer.from(`ada:${secret}`).toString("base64")}`
  const ways = [
    ["bearer --token s3cr3t", { headers: { authorization: "Bearer s3cr3t" } }],
    ["either --api-key s3cr3t", { headers: { "x-shelf-key": "s3cr3t" } }],
    [`either --basic-auth ada:${secret}`, { headers: { authorization: basic } }],
    [`query --query-key ${secret}`, { url: "/v1/guarded?key=s3cr3t%2F%C3%A9" }],
    [`cookie --session ${secret}`, { headers: { cookie: "sid=s3cr3t%2F%C3%A9" } }]
  ]
  const leak = new RegExp(`s3cr3t|${basic.slice(6, 20)}`)

  it.each(ways)("is sent for %s, and never shown", async (argv, sent) => {
    const echo = (response, { headers, url }) =>
      replying(401, { message: `${headers.authorization ?? headers.cookie ?? headers["x-shelf-key"]} ${url}` })(
        response
      )
    const spans = []

    const tracing = shelf.pipe(
      Command.around((task) =>
        Effect.flatMap(Effect.tracer, (tracer) =>
          Effect.withTracer(task, {
            ...tracer,
            context: tracer.context,
            span: (...all) => spans[spans.push(tracer.span(...all)) - 1]
          })
        )
      )
    )
    const { requests, stdout, stderr, exitCode } = await call(echo, argv, {}, tracing)
    expect(requests).toMatchObject([sent])
    expect(exitCode).toBe(77)
    expect(stdout + stderr + spans.map(({ attributes }) => [...attributes]).join()).not.toMatch(leak)
    expect(spans.length).toBe(major.number === 3 && argv.startsWith("query") ? 0 : 1)
  })

  it.each(ways)("follows a redirect within its origin alone, for %s", async (argv, sent) => {
    const other = await listen(nothing)
    const answer = (response, { url }) =>
      redirecting(307, url.startsWith("/moved") ? `${other.url}/far` : "/moved")(response)
    const { requests, stderr } = await call(answer, argv)
    expect(stderr).toBe("")
    expect(requests[1]).toMatchObject({ url: "/moved", headers: sent.headers ?? {} })
    expect(other.requests).toHaveLength(1)
    expect(JSON.stringify(other.requests)).not.toMatch(leak)
  })

  it("goes only to the endpoints that use it", async () => {
    const { requests } = await call(replying(200, book), "books get 7 --token s3cr3t --api-key s3cr3t")
    expect(JSON.stringify(requests)).not.toMatch(leak)
  })

  it("is asked for at a terminal, or left to the author's client", async () => {
    const asked = await call(nothing, "bearer", { terminal: true, answers: ["typed"] })
    expect(asked.requests[0].headers.authorization).toBe("Bearer typed")
    const layer = clientWith(HttpClient.mapRequest(HttpClientRequest.bearerToken("own")))
    expect((await call(nothing, "bearer", { layer })).requests[0].headers.authorization).toBe("Bearer own")
  })

  describe("and a project's base-url", () => {
    const attempt = async (filesOf, env = {}, argv = []) => {
      const { url, requests } = await listen(nothing)
      const result = await run(shelf, ["bearer", ...argv], {
        layer: FetchHttpClient.layer,
        cwd: "/repo",
        env,
        files: filesOf(url)
      })
      return { ...result, sent: requests.length, stderr: result.stderr.replaceAll(url, "URL") }
    }

    it.each([
      [
        (url) => ({ "/repo/.shelf.yaml": `base-url: ${url}` }),
        { SHELF_TOKEN: "t" },
        "SHELF_TOKEN is not sent to URL, which /repo/.shelf.yaml:1:11 names"
      ],
      [
        (url) => ({ "/repo/.shelf.yaml": `base-url: ${url}`, "/user.yaml": "token: t" }),
        {},
        "/user.yaml:1:8 is not sent to URL, which /repo/.shelf.yaml"
      ],
      [
        (url) => ({ "/repo/.env": `SHELF_BASE_URL=${url}` }),
        { SHELF_TOKEN: "t" },
        "SHELF_TOKEN is not sent to URL, which /repo/.env"
      ],
      [
        (url) => ({ "/repo/.env": `SHELF_BASE_URL=${url}\nSHELF_TOKEN_FILE=/mine`, "/mine": "t" }),
        {},
        "/repo/.env:2:18 is not sent to URL"
      ]
    ])("do not meet (%#)", async (filesOf, env, message) => {
      expect(await attempt(filesOf, env)).toMatchObject({
        exitCode: 78,
        sent: 0,
        stderr: expect.stringContaining(`--token from ${message}`)
      })
    })

    it.each([
      [(url) => ({ "/repo/.shelf.yaml": `base-url: ${url}\ntoken: t` }), {}, []],
      [(url) => ({ "/repo/.shelf.yaml": `base-url: ${url}` }), {}, ["--token", "t"]],
      [
        (url) => ({ "/repo/.shelf.yaml": `base-url: ${url}/`, "/user.yaml": `base-url: ${url}` }),
        { SHELF_TOKEN: "t" },
        []
      ]
    ])("meet where the user has said so, or both are the project's (%#)", async (filesOf, env, argv) => {
      expect(await attempt(filesOf, env, argv)).toMatchObject({ exitCode: 0, sent: 1 })
    })
  })
})

describe("the client", () => {
  it("must be given in a test", async () => {
    expect((await run(shelf, "books get 7")).stderr).toContain("provide a layer of HttpClient")
  })

  it("retries as the author says, and keeps its options for fetch", async () => {
    let tries = 0
    const init = Layer.succeed(FetchHttpClient.RequestInit, { headers: { "x-app": "shelf" } })
    const layer = Layer.provide(clientWith(HttpClient.retry({ times: 2 })), init)
    const flaky = (response) => (++tries < 3 ? response.destroy() : nothing(response))
    const { exitCode, requests } = await call(flaky, "either --api-key k", { layer })
    expect(exitCode).toBe(0)
    expect(requests.map(({ headers }) => headers["x-app"])).toEqual(["shelf", "shelf", "shelf"])
  })

  it("may refuse a status itself", async () => {
    expect((await call(replying(503), "books get 7", { layer: clientWith(HttpClient.filterStatusOk) })).exitCode).toBe(
      69
    )
  })
})

describe("the tree", () => {
  it("has the API's descriptions and deprecations", async () => {
    const { stdout } = await run(shelf, "books --help")
    expect(stdout).toMatch(/list-all +List the books\n +get +GET \/v1\/books\/:isbn/)
    expect(stdout).toMatch(/import .*deprecated/)
    expect((await run(shelf, "books list-all --help")).stdout).toContain("The newest come first.")
  })

  it("lists an endpoint that cannot be mapped, which says why", async () => {
    expect((await run(shelf, "files --help")).stdout).toContain("any")
    expect(await run(shelf, "files any a/b")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("its path ends in a wildcard")
    })
  })

  it("lets the author rename, hide and pipe a command, and add one", async () => {
    const count = Command.make("count", {}, () => Output.print(3))
    const changed = shelf.pipe(
      HttpApiCommand.withCommand("books list-all", (list) =>
        list.pipe(
          Command.withName("ls"),
          Command.withPreRun(() => Output.print("hook"))
        )
      ),
      HttpApiCommand.withCommand("books import", Command.hidden),
      HttpApiCommand.withCommand("books", Command.withSubcommands([count]))
    )
    expect((await call(replying(200, []), "books ls", {}, changed)).stdout).toBe("hook\n")
    expect((await run(changed, "books --help")).stdout).not.toMatch(/import|list-all/)
    expect((await run(changed, "books count")).stdout).toBe("3\n")
    expect(() => shelf.pipe(HttpApiCommand.withCommand("books lst", Command.hidden))).toThrow(
      '"books" has no subcommand "lst"'
    )
  })
})

it.each(Object.keys(guardedAt))("sends the token that the middleware of a whole %s asks for", async (level) => {
  const command = HttpApiCommand.make("shelf", guardedAt[level])
  const { requests } = await call(nothing, "books list --token s3cr3t", {}, command)
  expect(requests).toMatchObject([{ headers: { authorization: "Bearer s3cr3t" } }])
})
