import { expect, it } from "vitest"
import { compile } from "../process.js"
import { ptyFor } from "./pty.js"
import { key } from "./screen.js"

const probe = await compile("test/fixtures/probe.ts")

const inPty = ptyFor(probe)

it("draws on stderr, so that only the result is captured", async () => {
  const { pty, shows, ended } = inPty('v=$(probe need); echo "got [$v]"')
  await shows("◆  Service")
  pty.write(`東京${key.enter}`)
  expect(await ended()).toBe("◇  Service · 東京\ngot [東京]\nstatus 0 tty same over")
})

it("runs finalizers on Ctrl-C, and the shell sees 130", async () => {
  const { pty, shows, ended } = inPty("probe ask")
  await shows("◆  Name")
  pty.write("\x03")
  expect(await ended()).toMatch(/^■ {2}Name · cancelled\nfinalizing\n+status 130 tty same over$/)
})

it("stops a calling script on Ctrl-C", async () => {
  const { pty, shows, ended } = inPty(`bash -c '"$@"; echo went on' - '${process.execPath}' '${probe}' wait`)
  await shows("waiting")
  pty.write("\x03")
  expect(await ended()).not.toContain("went on")
})

it.each([
  ["SIGTERM", "ask", ({ signal }) => signal("SIGTERM"), 143],
  ["a defect", "crash", ({ pty }) => pty.write(key.enter), 70],
  ["process.exit", "quit", ({ pty }) => pty.write(key.enter), 3],
  ["Ctrl-D", "ask", ({ pty }) => pty.write("\x04"), 2]
])("restores the terminal after %s", async (_, command, act, status) => {
  const session = inPty(`probe ${command}`)
  await session.shows("◆  Name")
  act(session)
  expect(await session.ended()).toContain(`status ${status} tty same`)
})

it("restores the cursor after a second signal", async () => {
  const { signal, shows, ended } = inPty("probe spin")
  await shows("Working")
  signal("SIGINT")
  await shows("finalizing")
  signal("SIGTERM")
  expect(await ended()).toContain("status 143 tty same")
})

it("restores the cursor after SIGQUIT", async () => {
  const { signal, shows, ended } = inPty("ulimit -c 0; probe spin")
  await shows("Working")
  signal("SIGQUIT")
  expect(await ended()).toContain("status 131 tty same")
})

it("redraws for a new window size", async () => {
  const { pty, terminal, shows, ended } = inPty("probe pick")
  await shows("1 of 10000")
  terminal.resize(30, 24)
  pty.resize(30, 24)
  await shows("◆  Pick a host from this\n│  rather long list of hosts\n│  ● host-0")
  pty.write(`9999${key.enter}`)
  expect(await ended()).toBe(
    "◇  Pick a host from this\n│  rather long list of hosts\n│  · host-9999\nhost-9999\nstatus 0 tty same over"
  )
})

it("does not echo a password when only stdin is a terminal", async () => {
  const { pty, shows, ended } = inPty("probe secret 2> >(cat)")
  await shows("? Token")
  pty.write(`hunter2${key.enter}`)
  const text = await ended()
  expect(text).toContain("length 7")
  expect(text).not.toContain("hunter2")
})

it.each(["", " 2>/dev/null"])("asks on the terminal while stdin carries data%s", async (redirection) => {
  const { pty, shows, ended } = ptyFor(await compile("test/fixtures/piped.ts"))(`echo 7 | probe${redirection}`)
  await shows("◆  Remove?")
  pty.write(`y${key.enter}`)
  await shows("◆  Why")
  pty.write(`old${key.enter}`)
  expect(await ended()).toMatch(/removed 7: old\nstatus 0 tty same over$/)
})
