import * as Redacted from "effect/Redacted"
import { Prompt, Stdio, Value } from "effect-halyard"
import { describe, expect, it } from "vitest"
import * as Cause from "#seam/Cause"
import * as Effect from "#seam/Effect"
import * as Latch from "#seam/Latch"
import { choices, key, onScreen } from "./screen.js"

const name = Prompt.text({ message: "Name" })

describe("text", () => {
  it.each([
    [["abc", key.left, key.left, "X", key.right, key.delete], "aXb"],
    [["bc", key.home, "a", key.end, "d"], "abcd"],
    [["bc", "\x01", "a", "\x05", "d"], "abcd"],
    [["one two  ", "\x17", "x"], "one x"],
    [["one two", key.left, "\x15"], "o"],
    [["one two", "\x1b[1;5D", "\x0b"], "one "],
    [["東京👨‍👩‍👧e\u0301", key.backspace, key.left, key.backspace, key.delete], "東"],
    [["\x1b[200~a\r", "b\r\n\x1b[201~", "c"], "a bc"],
    [[Uint8Array.of(0xe6, 0x9d), Uint8Array.of(0xb1), "\x1b[15~", "\x1b[99;9X"], "東"]
  ])("edits %j into %j", async (keys, text) => {
    const screen = onScreen(name)
    await screen.press(...keys, key.enter)
    expect(await screen.value()).toBe(text)
  })

  it("shows a default, asks again after a complaint, and leaves one line", async () => {
    const screen = onScreen(
      Prompt.text({
        message: "Port",
        value: Value.integer,
        default: 80,
        check: (port) => (port > 99 ? "too high" : undefined)
      })
    )
    expect(await screen.press()).toBe("◆  Port\n│  80\n└  enter accept the default · tab edit it")
    expect(await screen.press("x", key.enter)).toBe("▲  Port\n│  x\n└  expected an integer")
    expect(await screen.press(key.backspace, "\t", "0", key.enter)).toBe("▲  Port\n│  800\n└  too high")
    expect(await screen.press("\x15", key.enter)).toBe("◇  Port · 80")
    expect([await screen.value(), screen.state.raw]).toEqual([80, false])
  })

  it("leaves no debris when lines wrap or the window is resized", async () => {
    const screen = onScreen(Effect.andThen(Stdio.printLine("earlier"), name), { columns: 40 })
    const above = "earlier\n◆  Name\n"
    expect(await screen.press("東京".repeat(12))).toBe(`${above}│  ${"東京".repeat(9)}\n│  ${"東京".repeat(3)}\n└`)
    expect(await screen.resize(20)).toBe(`${above}${`│  ${"東京".repeat(4)}\n`.repeat(3)}│\n└`)
    expect(await screen.resize(70)).toBe(`${above}│  ${"東京".repeat(12)}\n└`)
    expect(await screen.press("\x15", "ok", key.enter)).toBe("earlier\n◇  Name · ok")
  })

  it("starts below an unfinished line", async () => {
    expect(await onScreen(Effect.andThen(Stdio.print("unfinished"), name)).press("a", key.enter)).toBe(
      "unfinished\n◇  Name · a"
    )
  })

  it("scrolls a text that is taller than the window", async () => {
    const screen = onScreen(name, { columns: 20, rows: 6 })
    expect((await screen.press("x".repeat(500), "END")).split("\n")).toHaveLength(5)
    expect(await screen.press("\x15", key.enter)).toBe("◇  Name")
  })

  it("never shows a password", async () => {
    const screen = onScreen(
      Prompt.password({
        message: "Token",
        check: (token) => (Redacted.value(token).length < 8 ? `${Redacted.value(token)} is short` : undefined)
      })
    )
    expect(await screen.press("hunter2", key.enter)).toBe("▲  Token\n│  •••••••\n└  <redacted> is short")
    expect(await screen.press("222", key.enter)).toBe("◇  Token · ••••••••")
    expect(Redacted.value(await screen.value())).toBe("hunter2222")
  })

  it("keeps what was typed ahead for the next reader", async () => {
    const screen = onScreen(Effect.all([name, name, Stdio.readLine]))
    await screen.press("a\rb\rc\r")
    expect(await screen.value()).toMatchObject(["a", "b", { value: "c" }])
  })

  it("stays below what is printed meanwhile", async () => {
    const screen = onScreen(Effect.race(name, Effect.andThen(Effect.delay(Stdio.printLine("news"), 300), Effect.never)))
    await screen.shows("news\n◆  Name")
    expect(await screen.press("a", key.enter)).toBe("news\n◇  Name · a")
  })

  it("runs an author's keys", async () => {
    const keys = [
      { key: "ctrl+r", hint: "reverse", run: (text) => Effect.succeed({ text: [...text].reverse().join("") }) },
      { key: "f1", hint: "help", run: () => ({ note: "Any name will do" }) },
      { key: "alt+s", hint: "skip", run: () => ({ submit: "nobody" }) }
    ]
    const screen = onScreen(Prompt.text({ message: "Name", keys }))
    expect(await screen.press("abc", "\x12")).toBe("◆  Name\n│  cba\n└  ctrl+r reverse · f1 help · alt+s skip")
    expect(await screen.press("\x1bOP")).toContain("└  Any name will do")
    await screen.press("\x1bs")
    expect(await screen.value()).toBe("nobody")
  })
})

describe("ways out", () => {
  it("takes Ctrl-C as an interruption", async () => {
    const screen = onScreen(Effect.ensuring(name, Stdio.printLine("finalizer")))
    expect(await screen.press("a", "\x03")).toBe("■  Name · cancelled\nfinalizer")
    expect([Cause.hasInterrupts((await screen.result).cause), screen.state.raw]).toEqual([true, false])
  })

  it("heeds Ctrl-C during a slow check, and keeps other keys for later", async () => {
    const stuck = onScreen(Prompt.text({ message: "Name", check: () => Effect.never }))
    expect(await stuck.press(key.enter, "x", "\x03")).toBe("■  Name · cancelled")
    expect(Cause.hasInterrupts((await stuck.result).cause)).toBe(true)

    const checked = Latch.makeUnsafe()
    const slow = onScreen(
      Effect.andThen(Prompt.text({ message: "First", check: () => Effect.as(checked.await, undefined) }), name)
    )
    await slow.press(key.enter, "a", "b", key.enter)
    Latch.openUnsafe(checked)
    expect(await slow.value()).toBe("ab")
  })

  it("takes Ctrl-D on an empty line as the end of the input", async () => {
    const screen = onScreen(Effect.flip(name))
    await screen.press("\x04")
    expect(await screen.value()).toMatchObject({ _tag: "EndOfInput", prompt: "Name" })
  })
})

describe("choices", () => {
  const fruit = choices("Apple", "Banana", "Cherry")

  it("confirms", async () => {
    const screen = onScreen(
      Effect.all([Prompt.confirm({ message: "A?" }), Prompt.confirm({ message: "B?", default: true })])
    )
    expect(await screen.press()).toBe("◆  A?\n│  ○ Yes / ● No\n└  y/n choose · enter confirm")
    expect(await screen.press("y", key.enter, key.right, key.enter)).toBe("◇  A? · Yes\n◇  B? · No")
    expect(await screen.value()).toEqual([true, false])
  })

  it.each([
    [[], "banana"],
    [[key.down], "cherry"],
    [[key.down, key.down], "apple"],
    [["3"], "cherry"],
    [["ERR"], "cherry"],
    [["zzz", key.enter, "\x15"], "apple"]
  ])("selects with %j", async (keys, value) => {
    const screen = onScreen(Prompt.select({ message: "Fruit", choices: fruit, default: "banana" }))
    await screen.press(...keys, key.enter)
    expect(await screen.value()).toBe(value)
  })

  it("scrolls and filters 10,000 choices", async () => {
    const screen = onScreen(
      Prompt.select({ message: "Host", choices: choices(...Array.from({ length: 10_000 }, (_, n) => `h${n}`)) }),
      { rows: 7 }
    )
    expect(await screen.press(key.up)).toBe(
      "◆  Host\n│  ○ h9997\n│  ○ h9998\n│  ● h9999\n│  10000 of 10000\n└  ↑↓ move · type to filter · enter select"
    )
    const before = screen.state.writes
    expect(await screen.press(key.down.repeat(500))).toContain("● h499")
    expect(screen.state.writes - before).toBe(1)
    expect(await screen.press("4711")).toContain("│  ● h4711\n│  filter: 4711\n")
    expect(await screen.press(key.enter)).toBe("◇  Host · h4711")
  })

  it("holds a multi-select between its bounds", async () => {
    const screen = onScreen(
      Prompt.multiSelect({ message: "Fruit", choices: fruit, min: 1, max: 2, continueLabel: "blend" })
    )
    expect(await screen.press()).toBe(
      "◆  Fruit\n│  › ◻ 1 Apple\n│    ◻ 2 Banana\n│    ◻ 3 Cherry\n└  ↑↓ move · space tick · type to filter · enter blend"
    )
    expect(await screen.press(key.enter)).toContain("choose at least 1")
    expect(await screen.press("3", key.down, " ", "2")).toContain("choose at most 2")
    expect(await screen.press(key.enter)).toBe("◇  Fruit · Apple, Cherry")
    expect(await screen.value()).toEqual(["apple", "cherry"])
  })

  it("escapes and cuts labels", async () => {
    const screen = onScreen(Prompt.select({ message: "A\nB", choices: choices("\x1b[2Jx", "y".repeat(99)) }), {
      columns: 20
    })
    expect(await screen.press()).toContain("◆  A\\nB\n│  ● 1 \\x1b[2Jx\n│  ○ 2 yyyyyyyyyyy…\n")
  })
})

it("closes a form that is cancelled", async () => {
  const screen = onScreen(Prompt.form({ message: "Service", fields: { name, other: name } }))
  await screen.press("api", key.enter)
  expect(await screen.press("\x03")).toBe("┌  Service\n│\n◇  Name · api\n│\n■  cancelled")
})

it("goes back through a form, past a question that was skipped", async () => {
  const form = Prompt.form({ message: "Service", fields: { name, open: Prompt.confirm({ message: "Public?" }) } }).pipe(
    Prompt.field("host", ({ name, open }) =>
      open ? Prompt.text({ message: "Host", default: `${name}.dev` }) : Effect.succeed(null)
    ),
    Prompt.field("size", () => Prompt.select({ message: "Size", choices: choices("S", "M") }))
  )
  const screen = onScreen(form)
  expect(await screen.press("api", key.enter, key.enter)).toMatch(
    /^┌ {2}Service\n│\n◇ {2}Name · api\n│\n◇ {2}Public\? · No\n│\n◆ {2}Size\n.*esc back$/s
  )
  await screen.press(key.escape)
  await screen.shows("api\n│\n◆  Public?")
  await screen.press(key.escape)
  expect(await screen.shows("◆  Name")).toBe("┌  Service\n│\n◆  Name\n│  api\n└")
  expect(await screen.press("2", key.enter, "y", key.enter, key.enter, key.enter)).toBe(
    "┌  Service\n│\n◇  Name · api2\n│\n◇  Public? · Yes\n│\n◇  Host · api2.dev\n│\n◇  Size · S\n└"
  )
  expect(await screen.value()).toEqual({ name: "api2", open: true, host: "api2.dev", size: "s" })
})

it("takes the rest of a key that has arrived during a stall, and sees no Esc", async () => {
  const encode = (text) => Effect.succeed(new TextEncoder().encode(text))
  const afterStall = Effect.callback((resume) => {
    // After the stall, this input and the end of the wait for it are both due. Node runs timers before it reads.
    setTimeout(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 80))
    setTimeout(() => setImmediate(resume, encode("[Db\r")), 40)
  })
  const reads = [encode("ac\x1b"), afterStall]
  const asking = Effect.flatMap(Stdio.Stdio, (io) => {
    const read = Effect.suspend(() => reads.shift() ?? Effect.never)
    return Effect.provideService(Prompt.text({ message: "Name" }), Stdio.Stdio, { ...io, stdin: { ...io.stdin, read } })
  })
  expect(await onScreen(asking).value()).toBe("abc")
})
