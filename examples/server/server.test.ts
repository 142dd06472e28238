import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { Cli } from "effect-halyard"
import * as Testing from "effect-halyard/Testing"
import { server } from "./server.js"

const world = {
  env: { SERVER_REFRESH: "5ms", SERVER_LISTEN_ADDR: "env:1" },
  files: { "server.conf": "debug\nrefresh 1h\n" }
}

it.live("takes each setting from its highest source, and stops cleanly", () =>
  Effect.gen(function* () {
    const running = yield* Effect.forkScoped(Cli.run(server, ["--listen-addr", ":9000"]))
    yield* Effect.repeat(Effect.delay(Testing.captured, 5), { until: ({ stderr }) => stderr.includes("refreshed") })
    yield* Fiber.interrupt(running)
    expect((yield* Testing.captured).stdout).toBe("serving :9000, refreshing every 5ms\nstopped\n")
  }).pipe(Effect.scoped, Effect.provide(Testing.layer(world)))
)

it.effect("says where a bad setting came from", () =>
  Effect.gen(function* () {
    const { exitCode, stderr } = yield* Testing.run(server, [], { files: { "server.conf": "refresh 30\n" } })
    expect(exitCode).toBe(78)
    expect(stderr).toContain("a duration needs a unit, as in 30s or 30ms\n  from /server.conf:1:9")
  })
)
