// Gives every request the same reply, and prints its own address.
import { createServer } from "node:http"

const server = createServer((_, response) =>
  response.setHeader("content-type", "application/json").end('{"id":"a","count":1}')
)
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`))
