import { existsSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { bash, compile, scratch, start } from "../process.js"

const program = await compile("test/fixtures/sharing.ts")
const sh = (script, options) => bash(`app() { '${process.execPath}' '${program}' "$@"; }; ${script}`, options)

describe("signals", () => {
  it.each([
    [["SIGHUP"], "SIGHUP"],
    [["SIGINT", "SIGINT"], "SIGINT"],
    [["SIGTERM", "SIGHUP"], "SIGTERM"]
  ])("lets finalizers finish after %j", async ([first, second], signal) => {
    const { child, ended, printed } = start(program, ["wait"])
    await printed("waiting")
    child.kill(first)
    if (second) {
      await printed("cleaning")
      child.kill(second)
    }
    expect(await ended).toMatchObject({ signal, stderr: "waiting\ncleaning\ncleaned up\n" })
  })

  it("lets a finalizer work on after its output has gone", async () => {
    const file = join(scratch(), "unlocked")
    const { child, ended, printed } = start(program, ["lock", file])
    await printed("waiting")
    child.stdout.destroy()
    child.kill("SIGHUP")
    expect([(await ended).signal, existsSync(file)]).toEqual(["SIGHUP", true])
  })

  it("leaves SIGHUP to an author's listener", async () => {
    const { child, ended, printed } = start(program, ["reload"])
    await printed("waiting")
    child.kill("SIGHUP")
    await printed("reloaded")
    child.kill("SIGTERM")
    expect((await ended).signal).toBe("SIGTERM")
  })

  // The loop signals itself and counts its steps from then on. Each takes at least 5 ms, so a slow machine counts fewer.
  it.each(["readLine", "lines", "print", "pipe"])("lets a signal through a busy loop on %s", (how) => {
    const { stdout, stderr } = sh(`yes | app busy ${how} > /dev/null; echo $?`)
    expect(stdout).toBe("143\n")
    expect(Number(/^steps (\d+)/m.exec(stderr)[1])).toBeLessThan(200)
  })
})

describe("an exception that nothing catches", () => {
  it.each(["throw", "reject"])("is a defect after the finalizers: %s", (how) => {
    expect(sh(`app ${how}`)).toMatchObject({
      status: 70,
      stderr: expect.stringMatching(/cleaned up\nunexpected error: Error: boom\n +at /)
    })
  })

  it("follows --format", () => {
    const last = sh("app --format json throw").stderr.trim().split("\n").at(-1)
    expect(JSON.parse(last).error).toMatchObject({ tag: "Defect", message: "boom", exitCode: 70 })
  })

  it("is one after the handler has ended too", () => {
    expect(sh("app late")).toMatchObject({ status: 70, stderr: expect.stringContaining("boom") })
  })

  it.each(["uncaughtException", "unhandledRejection"])("is left to an author's %s listener", (event) => {
    expect(sh(`app own ${event}`)).toMatchObject({ status: 0, stdout: "handled\n", stderr: "" })
  })
})

it("keeps every logger off stdout", () => {
  expect(sh("app loggers").stdout).toBe("out\nout\nout\n")
})

describe("stdin that is no terminal", () => {
  it("is no answer to a confirm unless its first line is", () => {
    expect(sh("printf '17\\n5\\n1\\n42\\n' | { app sure; echo $?; cat; }")).toMatchObject({
      stdout: "2\n5\n1\n42\n",
      stderr: expect.stringContaining('no answer to "Sure?": the next line of stdin is neither yes nor no')
    })
  })

  it.each([
    ["a pipe", "printf 'y\\none\\ntwo\\n' | app then cat"],
    ["a slow pipe", "{ printf y; sleep 1; printf '\\none\\ntwo\\n'; } | app then cat"],
    ["a file", "printf 'y\\none\\ntwo\\n' > in; app then cat < in"],
    ["a pipe after readLine", "printf 'y\\none\\ntwo\\n' | app head-then cat"]
  ])("is left whole for a child: %s", (_, line) => {
    expect(sh(line, { cwd: scratch() }).stdout).toMatch(/^(answer true\n)?one\ntwo\nchild 0\n$/)
  })

  it("fails layerTty where there is no terminal at all", () => {
    expect(bash(`echo y | setsid -w '${process.execPath}' '${program}' tty`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("there is no terminal to ask on")
    })
  })
})

describe("real programs", () => {
  it("passes on a status as a shell would", () => {
    const statuses =
      "for line in 'exit 3' 'kill -TERM $$'; do app run sh -c \"$line\"; echo $?; done; app run /none; echo $?"
    expect(sh(`${statuses}; app run /etc/passwd; echo $?`)).toMatchObject({
      stdout: "3\n143\n127\n126\n",
      // The first line is the shell's, which sees the program die by the signal.
      stderr:
        "Terminated\nerror: cannot run /none: there is no such program\nerror: cannot run /etc/passwd: permission denied\n"
    })
  })

  it("runs a plugin in the directory of -C", () => {
    const cwd = scratch()
    const setUp =
      "mkdir bin sub; printf '#!/bin/sh\\necho \"$PWD $*\"; exit 4' > bin/sharing-hi; chmod +x bin/*; PATH=$PWD/bin:$PATH"
    expect(sh(`${setUp}; app -C sub hi -C '$x'; echo $?; app --help | grep -A1 Plugins`, { cwd }).stdout).toBe(
      `${cwd}/sub -C $x\n4\nPlugins:\n  hi\n`
    )
  })

  it.each([
    ["with arguments", "sed -i 's/old/new text/'", "new text\n"],
    ["that needs a shell", 'WORD=new; sed -i "s/old/$WORD/"', "new\n"],
    ["whose file is private", 'sh -c \'stat -c %a "$0" "$(dirname "$0")" > "$0"\'', "600\n700\n"]
  ])("edits with an editor %s, and leaves no file", (_, VISUAL, text) => {
    const TMPDIR = join(scratch(), "a $(echo b) 'c")
    const { stdout } = sh('mkdir "$TMPDIR"; app edit; ls -A "$TMPDIR"', { env: { VISUAL, EDITOR: "false", TMPDIR } })
    expect(stdout).toBe(text)
  })

  it("fails with the editor, and leaves no file", () => {
    expect(sh('app edit; echo $?; ls -A "$TMPDIR"', { env: { EDITOR: "false", TMPDIR: scratch() } })).toMatchObject({
      stdout: "1\n",
      stderr: expect.stringContaining('error: the editor "false" ended with status 1')
    })
  })
})

describe("an exit hook", () => {
  const env = { TELL_EXIT: "1" }

  it.each([
    ["SIGINT", 130],
    ["SIGTERM", 143]
  ])("is told of %s, after the finalizers", async (signal, status) => {
    const { child, ended, printed } = start(program, ["wait"], { env })
    await printed("waiting")
    child.kill(signal)
    expect(await ended).toMatchObject({ signal, stderr: `waiting\ncleaning\ncleaned up\ntold Failure ${status}\n` })
  })

  it.each([
    ["an exception that nothing catches", "app throw", 70],
    ["output that could not be written", "app --help > /dev/full", 74]
  ])("is told of %s", (_, line, status) => {
    expect(sh(line, { env })).toMatchObject({ status, stderr: expect.stringContaining(`\ntold Failure ${status}\n`) })
  })
})
