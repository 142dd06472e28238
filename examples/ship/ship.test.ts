import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Testing from "effect-halyard/Testing"
import { fleet } from "./fleet/fleet.js"
import { ship } from "./ship.js"

const env = { SHIP_TOKEN: "sk_test" }
const files = { "/fleet.json": JSON.stringify([{ name: "api", size: "small", host: null }]) }

it.effect("deploys with settings from env and the user's file", () =>
  Effect.gen(function* () {
    const result = yield* Testing.run(ship, ["deploy", "api"], {
      env: { HOME: "/home/me", SHIP_REPLICAS: "3" },
      files: { "/home/me/.config/ship/config.yaml": "region: us\n" }
    })
    expect(result).toMatchObject({ exitCode: 0, stdout: "api x3 in us\n" })
    expect(result.stderr).toMatch(/^Deploying api\.\.\.\n.*Starting: api-1\n.*Deploying api: done[^\n]*\n$/s)
  })
)

it.effect("maps errors to exit codes", () =>
  Effect.gen(function* () {
    expect((yield* Testing.run(ship, ["up", "api", "-r", "moon"])).exitCode).toBe(69)
    expect((yield* Testing.run(ship, ["fleet", "svc", "ls", "--token", "wrong"])).exitCode).toBe(77)
  })
)

it.effect("asks for the token, then fills in the form", () =>
  Effect.gen(function* () {
    const answers = ["sk_test", "api", "web", "large", true, ""]
    const result = yield* Testing.run(ship, ["fleet", "service", "create"], { files, answers })
    expect(result.prompts).toEqual(["Token", "Name", "Name", "Size", "Public?", "Host"])
    expect(result.files["/fleet.json"]).toContain('{"name":"web","size":"large","host":"web.example.com"}')
  })
)

it.effect("saves nothing in a dry run", () =>
  Effect.gen(function* () {
    const remove = ["fleet", "svc", "rm", "api", "--yes"]
    expect((yield* Testing.run(ship, [...remove, "--dry-run"], { env, files })).files).toEqual(files)
    expect((yield* Testing.run(ship, remove, { env, files })).files).toEqual({ "/fleet.json": "[]" })
  })
)

it.effect("offers no dry run where it would save all the same", () =>
  Effect.gen(function* () {
    const result = yield* Testing.run(ship, ["config", "set", "region", "us", "--dry-run"], { env: { HOME: "/me" } })
    expect([result.exitCode, result.files]).toEqual([2, {}])
  })
)

it.effect("loads the regions on demand", () =>
  Effect.gen(function* () {
    expect((yield* Testing.run(ship, ["regions", "-r", "ap"])).stdout).toContain("ap    東京      230ms    true\n")
  })
)

it.live("runs the fleet commands as a program of their own", () =>
  Effect.gen(function* () {
    const result = yield* Testing.run(fleet, ["restart", "--token", "sk_test", "--pause", "0"], {
      files,
      answers: [["api"]]
    })
    expect(result).toMatchObject({ stdout: "api\n", stderr: expect.stringContaining("Restarting: done, 1/1") })
  })
)
