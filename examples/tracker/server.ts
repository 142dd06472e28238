// The tracker's server. On Effect 4, server.v4.ts stands in for this file.
import { createServer } from "node:http"
import * as HttpApiBuilder from "@effect/platform/HttpApiBuilder"
import * as HttpServer from "@effect/platform/HttpServer"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Auth, api } from "./api.js"
import { checkToken, makeStore } from "./store.js"

const issues = HttpApiBuilder.group(api, "issues", (handlers) => {
  const store = makeStore()
  return handlers
    .handle("list", ({ urlParams }) => store.list(urlParams))
    .handle("get", ({ path }) => store.get(path.id))
    .handle("create", ({ payload }) => store.create(payload))
    .handle("edit", ({ path, payload }) => store.edit(path.id, payload))
    .handle("remove", ({ path }) => store.remove(path.id))
})

const auth = Layer.succeed(Auth, { bearer: checkToken })

/** Serves on the loopback address while the scope lasts, and gives the URL. Port 0 is any free one. */
export const serve = (port: number) =>
  HttpApiBuilder.serve().pipe(
    Layer.provide(HttpApiBuilder.api(api).pipe(Layer.provide(issues), Layer.provide(auth))),
    Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port })),
    Layer.build,
    Effect.flatMap((services) => Effect.provide(HttpServer.addressFormattedWith(Effect.succeed), services))
  )
