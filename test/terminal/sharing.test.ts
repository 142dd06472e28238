import { existsSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { bash, compile, scratch, until } from "../process.js"
import { ptyFor } from "./pty.js"
import { key } from "./screen.js"

const inPty = ptyFor(await compile("test/fixtures/sharing.ts"))
const probeInPty = ptyFor(await compile("test/fixtures/probe.ts"))

it("runs finalizers when the window closes", async () => {
  const file = join(scratch(), "unlocked")
  const { pty, shows } = inPty(`probe lock ${file}`)
  await shows("waiting")
  pty.destroy()
  await until(() => existsSync(file), "the finalizer")
  expect(existsSync(file)).toBe(true)
})

describe("keys that were typed before a confirm", () => {
  it.each([
    ["a spinner", "after-spinner", {}, "Working", "Working", "◆  Sure?"],
    ["a slow check", "after-check", {}, "◆  Name", "checking...", "◆  Sure?"],
    ["a spinner on a dumb terminal", "after-spinner", { TERM: "dumb" }, "Working", "", "? Sure?"]
  ])("never answer it: %s", async (_, command, env, first, busy, question) => {
    const file = join(scratch(), "go")
    const { pty, shows, ended } = inPty(`probe ${command} ${file}`, { env })
    await shows(first)
    pty.write(`${key.enter}n${key.enter}`)
    await shows(busy || "\nn")
    writeFileSync(file, "")
    await shows(question)
    pty.write(`y${key.enter}`)
    expect(await ended()).toContain("answer true")
  })
})

it("asks the person while stdin is data", async () => {
  const { pty, shows, ended } = inPty("printf 'n\\ndata\\n' | probe tty")
  await shows("◆  Sure?")
  pty.write(`y${key.enter}`)
  expect(await ended()).toBe("◇  Sure? · Yes\nanswer true\nn\ndata\nstatus 0 tty same over")
})

describe("stopping at a password", () => {
  it.each([
    ["Ctrl-Z", ({ pty }) => pty.write("\x1a")],
    ["SIGTSTP", ({ signal }) => signal("SIGTSTP")],
    ["SIGSTOP", ({ signal }) => signal("SIGSTOP")]
  ])("takes raw mode back after %s and fg, and redraws", async (_, stop) => {
    const session = probeInPty("probe secret; stty sane; stty $before; clear; echo stopped; fg > /dev/null", {
      flags: ["-m"]
    })
    await session.shows("◆  Token")
    stop(session)
    await session.shows("stopped\n◆  Token")
    session.pty.write(`hunter2${key.enter}`)
    expect(await session.ended()).toContain("length 7\nstatus 0 tty same")
    expect(session.raw()).not.toContain("hunter2")
  })

  it("leaves the terminal as it was while it is stopped", async () => {
    const { pty, shows, ended } = probeInPty("probe secret", { flags: ["-m"] })
    await shows("◆  Token")
    pty.write("\x1a")
    expect(await ended()).toContain("status 148 tty same")
  })
})

it("keeps the real cursor at the caret", async () => {
  const { pty, shows, terminal, hidesCursor } = probeInPty("probe ask")
  await shows("◆  Name")
  pty.write(`東京x${key.left}`)
  await until(() => terminal.buffer.active.cursorX === 7, "the cursor")
  expect([terminal.buffer.active.cursorY, hidesCursor()]).toEqual([2, false])
})

describe("handOver", () => {
  const asks = `bash -c 'trap "echo interrupted" INT; printf Passphrase:; sleep 1; until read word < /dev/tty; do :; done; echo "got $word"'`

  it.each(["node", "platform", "run"])("gives a child the keyboard and Ctrl-C: %s", async (how) => {
    const { pty, shows, ended } = inPty(`probe ${how} ${asks}`)
    await shows("Passphrase:")
    pty.write("\x03")
    expect(await shows("interrupted")).toMatch(/^pid \d+\nPassphrase:\^Cinterrupted$/)
    pty.write(`open${key.enter}`)
    expect(await ended()).toMatch(/got open\n.*status 0 tty same/s)
  })

  it("takes Ctrl-C back afterwards, also after a failure", async () => {
    const { pty, shows, ended } = inPty("probe then-wait true")
    await shows("waiting")
    pty.write("\x03")
    expect(await ended()).toMatch(/cleaned up\n+status 130 tty same/)
  })

  it("gives an editor the terminal though stdin and stdout are not", async () => {
    const EDITOR = `bash -c 'echo editing; read line; echo "$line" > "$0"'`
    const { pty, shows, ended } = inPty('v=$(echo data | probe edit); echo "[$v]"', { env: { EDITOR } })
    await shows("editing")
    pty.write(`typed${key.enter}`)
    expect(await ended()).toContain("[typed]")
  })

  it.skipIf(bash("command -v less").status !== 0)("pages in colour, and lets the user quit early", async () => {
    const { pty, shows, ended } = inPty("probe page 100000")
    expect(await shows("line 21")).not.toContain("ESC")
    pty.write("q")
    const text = await ended()
    expect(text).toContain("status 0 tty same")
    expect(text).not.toContain("line 99")
  })

  it("prints plainly without a pager", async () => {
    expect(await inPty("probe page 50", { env: { PAGER: "no-such-pager" } }).ended()).toContain("line 49\nstatus 0")
  })
})

it("keeps the lines that the process writes past Stdio, under two spinners", async () => {
  expect(await inPty("probe log").ended()).toMatch(
    /^line 0\nline 1\nline 2\nline 3\n◇ {2}Outer.*\n└─ ◇ {2}Inner.*\nstatus 0/
  )
})
