import { existsSync } from "node:fs"
import { expect, it } from "vitest"
import { bash, compile, scratch, start } from "../process.js"

const probe = await compile("test/fixtures/probe.ts")
const sh = (script, options) =>
  bash(`probe() { '${process.execPath}' '${probe}' "$@"; }; set -o pipefail; ${script}`, options)

it("prints 50 MB to a slow pipe whole, and waits for it", () => {
  const { stdout, stderr, status } = sh("probe flood | (sleep 1; wc -c)")
  expect([status, Number(stdout)]).toEqual([0, 50_000_000])
  expect(Number(stderr)).toBeLessThan(1_000_000)
})

it("ends quietly with 141 when the reader goes away", () => {
  expect(sh("probe yes | head -1")).toMatchObject({ status: 141, stdout: "y\n", stderr: "finalizing\n" })
})

it.skipIf(!existsSync("/dev/full"))("reports output that could not be written", () => {
  expect(sh("probe show > /dev/full")).toMatchObject({
    status: 74,
    stderr: "error: cannot write to stdout: no space left on the device\n"
  })
})

it("keeps the order between stdout and stderr", () => {
  expect(sh("probe mixed 2>&1").stdout).toBe(`${[...Array(200).keys()].join("\n")}\n`)
})

it("loses no output to process.exit", () => {
  expect(sh("probe exit")).toMatchObject({ status: 3, stdout: "y\n".repeat(100) })
})

it("has written all once Node.layer is released", async () => {
  expect(
    sh(
      `'${process.execPath}' '${await compile("test/fixtures/layered.ts", { bundleEffect: false })}' | (sleep 1; wc -c)`
    ).stdout.trim()
  ).toBe("1000000")
})

it.each(["SIGINT", "SIGTERM"])("runs finalizers on %s, and then dies by it", async (signal) => {
  const { child, ended, printed } = start(probe, ["wait"])
  await printed("waiting")
  child.kill(signal)
  expect(await ended).toMatchObject({ signal, stderr: "waiting\nfinalizing\nfinalized\n" })
})

it("heeds a signal in the middle of endless output", async () => {
  const { child, ended, printed } = start(probe, ["yes"])
  await printed("y\n")
  child.stdout.pause()
  child.kill("SIGTERM")
  await printed("finalizing")
  child.stdout.resume()
  expect((await ended).signal).toBe("SIGTERM")
})

it("ends at once on a later signal", async () => {
  const { child, ended, printed } = start(probe, ["stuck"])
  await printed("waiting")
  child.kill("SIGINT")
  await printed("finalizing")
  await new Promise((resolve) => setTimeout(resolve, 1100))
  child.kill("SIGINT")
  expect((await ended).signal).toBe("SIGINT")
})

it("does not wait for a stdin that it does not need", async () => {
  expect((await start(probe, ["show"]).ended).code).toBe(0)
  const { child, ended } = start(probe, ["head"])
  child.stdin.write("first\nsecond\n")
  expect(await ended).toMatchObject({ code: 0, stdout: "first\n" })
})

it("copies binary input, from a pipe and from a file", () => {
  const script = "head -c 3000000 /dev/urandom > in; probe cat < in | cmp - in && cat in | probe cat | cmp - in"
  expect(sh(script, { cwd: scratch() })).toMatchObject({ status: 0, stderr: "" })
})

it("works in a directory that was deleted", () => {
  expect(sh('mkdir gone; cd gone; rmdir "$PWD"; probe show', { cwd: scratch() }).stdout).toContain('"region":"eu"')
})

it("reads a config file from a pipe, in any format", () => {
  for (const text of ["region us", "region: us", '{"region": "us"}', '[show]\nregion = "us"']) {
    expect(sh(`probe show --config <(echo '${text}')`)).toMatchObject({
      stderr: "",
      stdout: expect.stringContaining('"region":"us"')
    })
  }
})

it("refuses a config file without an end", () => {
  for (const file of ["/dev/zero", "<(yes)"]) {
    expect(sh(`probe show --config ${file}`)).toMatchObject({
      status: 78,
      stderr: expect.stringContaining("it is larger than 8 MiB")
    })
  }
})

it("answers prompts from a pipe, and leaves the rest", () => {
  expect(sh("printf 'a\\ny\\nrest\\n' | probe two")).toMatchObject({
    status: 0,
    stdout: '["a",true,"rest\\n"]\n',
    stderr: "? Name \n? Sure? (y/N) \n"
  })
  expect(sh("echo a | probe two")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining('the input ended with no answer to "Sure?"')
  })
})

it("leaves piped data unread when a value is missing", () => {
  expect(sh("echo data | { probe need; cat; }")).toMatchObject({
    stdout: "data\n",
    stderr: expect.stringContaining("missing argument <service>")
  })
})
