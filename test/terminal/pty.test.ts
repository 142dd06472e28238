import { spawn } from "@lydell/node-pty"
import { expect, it, onTestFinished } from "vitest"
import { cleanEnv, compile } from "../process.js"
import { emulator, key } from "./screen.js"

const probe = await compile("test/fixtures/probe.ts")

/** Runs a line of bash in a real pty. Afterwards the shell prints the status, and whether the tty is as it was. */
const inPty = (line, columns = 60) => {
  const screen = emulator(columns, 24)
  const script = `probe() { bash -c 'echo "pid $$" >&2; exec "$@"' - '${process.execPath}' '${probe}' "$@"; }
    trap : INT; before=$(stty -g); ${line}; echo "status $? tty $([ "$before" = "$(stty -g)" ] && echo same || echo changed) over"`
  const pty = spawn("bash", ["--norc", "-c", script], {
    cols: columns,
    rows: 24,
    env: cleanEnv({ TERM: "xterm-256color" })
  })
  let raw = ""
  pty.onData((data) => {
    raw += data
    screen.terminal.write(data)
  })
  onTestFinished(() => pty.kill())
  return {
    ...screen,
    pty,
    signal: (name) => process.kill(Number(/pid (\d+)/.exec(raw)[1]), name),
    ended: async () => {
      const text = await screen.shows(" over")
      expect(raw.lastIndexOf("\x1b[?25h")).toBeGreaterThanOrEqual(raw.lastIndexOf("\x1b[?25l"))
      expect(screen.terminal.modes.bracketedPasteMode).toBe(false)
      return text.replace(/^pid \d+\n/, "")
    }
  }
}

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
  signal("SIGTERM")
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
