// One table of cases, on the platform's own service, on Halyard's real world and on fakes.
import { writeFileSync } from "node:fs"
import { delimiter, join } from "node:path"
import { Env, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"
import { describe, expect, it, vi } from "vitest"
import * as Effect from "#seam/Effect"
import { children } from "../major.js"
import * as platform from "../parity/programs/platform.js"
import { major, scratch } from "../process.js"
import { handle } from "../run.js"
import { cases } from "./cases.js"
import { exceptions } from "./exceptions.js"

// A program that only PATH leads to.
const bin = scratch()
writeFileSync(join(bin, "noisy"), "#!/bin/sh\nprintf out; printf err >&2; exit 3\n", { mode: 0o755 })
const env = { PATH: bin + delimiter + process.env.PATH, AROUND: "1" }
for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)

const commands = {
  cat: ({ stdin }) => ({ stdout: stdin }),
  echo: ({ args }) => ({ stdout: `${args.join(" ")}\n` }),
  noisy: () => ({ stdout: "out", stderr: "err", exitCode: 3 }),
  printenv: ({ args, env }) => ({ stdout: args.flatMap((name) => (name in env ? `${env[name]}\n` : [])).join("") }),
  pwd: ({ cwd }) => ({ stdout: `${cwd}\n` }),
  sh: ({ args }) => ({ stdout: args[1] === "echo a" ? "a\n" : "" }),
  sleep: () => Effect.never,
  tr: ({ stdin }) => ({ stdout: stdin.toUpperCase() }),
  true: () => {}
}

const sides = {
  platform: platform.layer,
  real: Node.layer,
  fake: Testing.layer({ commands, env, files: { "/usr/bin/printenv": "", "/etc/passwd": "" } })
}
const regions = { interruptible: (effect) => effect, uninterruptible: Effect.uninterruptible }

const applies = ({ only = major.number }) => only === major.number
const exceptionFor = (side, name) =>
  exceptions.find((row) => applies(row) && [row.side].flat().includes(side) && row.cases.includes(name))
const runOn = (side, effect) => Effect.runPromise(Effect.provide(Effect.scoped(effect), sides[side]))

describe.each(Object.keys(sides))("%s", (side) => {
  describe.each(Object.keys(regions))("%s: a child", (region) => {
    for (const row of cases.filter(applies)) {
      const expected = exceptionFor(side, row.name) ?? row
      if (!("gives" in expected)) continue
      it(row.name, async () => {
        expect(await runOn(side, regions[region](row.effect)), expected.why).toEqual(expected.gives)
      })
    }
  })
})

it("has no exception without a case", () => {
  const names = cases.map(({ name }) => name)
  expect(exceptions.flatMap((row) => row.cases).filter((name) => !names.includes(name))).toEqual([])
})

const { make, string, exitCode, pipe } = children

it.each(["real", "fake"])("%s: a child gets the variables of an Env that is provided", async (side) => {
  const variables = string(make(["printenv", "A", "AROUND"]))
  expect(await runOn(side, Effect.provide(variables, Env.layer({ A: "2", PATH: env.PATH })))).toBe("2\n")
})

describe("a fake", () => {
  const alone = string(make(["noisy"], { env: { A: "1" }, extendEnv: false }))

  it.each([
    ["a world that has none", {}],
    ["Windows, where Node passes it on", { platform: "windows", env: { PATH: "C:\\bin" } }]
  ])("needs no PATH in %s", async (_, world) => {
    expect((await handle(alone, { commands, ...world })).value).toBe("out")
  })

  it("runs in a finalizer", async () => {
    const cleanUp = Effect.addFinalizer(() => Effect.orDie(exitCode(children.inheriting(["echo", "bye"]))))
    expect((await handle(cleanUp, { commands })).stdout).toBe("bye\n")
  })

  it("is a stage of Stdio.pipe in a finalizer", async () => {
    const stages = Stdio.pipe(Stdio.print("bye"), exitCode(children.inheriting(["tr"])))
    const cleanUp = Effect.addFinalizer(() => Effect.orDie(stages))
    expect((await handle(cleanUp, { commands })).stdout).toBe("BYE")
  })

  it("shows its defect from the start of a pipeline", async () => {
    const faulty = { ...commands, echo: () => Effect.fail(new Error("a faulty fake")) }
    const layer = Testing.layer({ commands: faulty })
    const piped = string(pipe(make(["echo"]), make(["cat"])))
    await expect(Effect.runPromise(Effect.provide(piped, layer))).rejects.toThrow("a faulty fake")
  })
})

it.each(["/none", "/etc/passwd", "/etc/passwd/a"])("reports the cwd %s alike for real and in memory", async (cwd) => {
  const failure = (side) => runOn(side, Effect.flip(exitCode(make(["pwd"], { cwd }))))
  const report = async (side) => (await handle(Effect.fail(await failure(side)))).stderr
  expect(await report("fake")).toBe(await report("real"))
})
