// server.ts, for Effect 4.
import { createServer } from "node:http"
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as Effect from "effect/Effect"
import * as HttpRouter from "effect/http/HttpRouter"
import * as HttpServer from "effect/http/HttpServer"
import * as HttpApiBuilder from "effect/http-api/HttpApiBuilder"
import * as Layer from "effect/Layer"
import { Auth, api } from "./api.js"
import { checkToken, makeStore } from "./store.js"

const issues = HttpApiBuilder.group(api, "issues", (handlers) => {
  const store = makeStore()
  return handlers
    .handle("list", ({ query }) => store.list(query))
    .handle("get", ({ params }) => store.get(params.id))
    .handle("create", ({ payload }) => store.create(payload))
    .handle("edit", ({ params, payload }) => store.edit(params.id, payload))
    .handle("remove", ({ params }) => store.remove(params.id))
})

const auth = Layer.succeed(Auth, { bearer: (next, { credential }) => Effect.andThen(checkToken(credential), next) })

const routes = HttpApiBuilder.layer(api).pipe(Layer.provide(issues), Layer.provide(auth))

/** Serves on the loopback address while the scope lasts, and gives the URL. Port 0 is any free one. */
export const serve = (port: number) =>
  HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port })),
    Layer.build,
    Effect.flatMap((services) => Effect.provide(HttpServer.addressFormattedWith(Effect.succeed), services))
  )
