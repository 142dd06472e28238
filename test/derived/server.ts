import { createServer } from "node:http"
import { onTestFinished } from "vitest"

/** A server on a free loopback port, until the test ends. It records each request, and `answer` replies to it. */
export const listen = async (answer) => {
  const requests = []
  const server = createServer(async (request, response) => {
    const { b3, traceparent, host, ...headers } = request.headers
    const body = Buffer.concat(await request.toArray()).toString("latin1")
    requests.push({ method: request.method, url: request.url, headers, body })
    answer(response, request)
  })
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
  const close = () => {
    server.closeAllConnections()
    return new Promise((resolve) => server.close(resolve))
  }
  onTestFinished(close)
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close }
}

export const replying =
  (status, body = "", type = typeof body === "string" ? "text/html" : "application/json", headers = {}) =>
  (response) =>
    response
      .writeHead(status, { "content-type": type, ...headers })
      .end(type === "application/json" && typeof body !== "string" ? JSON.stringify(body) : body)

export const redirecting = (status, location) => replying(status, "", "text/html", { location })
