import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Testing from "effect-halyard/Testing"
import { fetchLayer } from "./fetch.js"
import { serve } from "./server.js"
import { tracker } from "./tracker.js"

const session = Effect.map(serve(0), (url) => (line: string, token = "sesame") => {
  const env = { TRACKER_BASE_URL: url, TRACKER_TOKEN: token }
  return Testing.run(tracker, line.split(" "), { env, layer: fetchLayer })
})

it.live("opens, changes, lists and removes an issue", () =>
  Effect.gen(function* () {
    const run = yield* session
    yield* run("issues create --title Leak --urgent --labels bug")
    const { stdout } = yield* run("issues edit 1 --state closed --json")
    expect(JSON.parse(stdout)).toEqual({ id: 1, title: "Leak", state: "closed", urgent: true, labels: ["bug"] })
    expect((yield* run("issues ls --label bug --fields id --no-header")).stdout).toBe("1\n")
    expect(yield* run("issues remove 1 --yes")).toMatchObject({ exitCode: 0, stdout: "" })
    expect(yield* run("issues get 1")).toMatchObject({
      exitCode: 4,
      stderr: expect.stringContaining("there is no issue 1")
    })
  }).pipe(Effect.scoped)
)

it.live("says that the token is wrong", () =>
  Effect.gen(function* () {
    const { exitCode, stderr } = yield* (yield* session)("issues create --title Leak", "barley")
    expect(exitCode).toBe(77)
    expect(stderr).toContain("the token is wrong")
  }).pipe(Effect.scoped)
)
