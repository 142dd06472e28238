// Halyard around a child. `env` is the reference: it becomes its child, and so is the perfect wrapper.
import { spawn } from "node:child_process"
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { bash, cleanEnv, root, scratch, until } from "../process.js"
import { ptyFor } from "../terminal/pty.js"
import { engines } from "./engines.js"

const isRunning = (pid) => /^[^Z]/.test(bash(`ps -o stat= -p ${pid}`).stdout.trim())
const isAsleep = (session) => !/^[RD]/m.test(bash(`ps -o stat= -s ${session}`).stdout)

const script = (folder, name, text) => {
  writeFileSync(join(folder, name), `#!/bin/bash\n${text}\n`, { mode: 0o755 })
  return join(folder, name)
}

/** Prints each signal that it gets, and ends a moment after the first. */
const counter = `const all = ["SIGINT", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM", "SIGTERM", "SIGHUP"]
  for (const signal of all) process.on(signal, () => (console.log(signal), setTimeout(process.exit, 300)))
  setInterval(() => {}, 1000)
  console.error("ready")`

describe.each(await engines())("%s", (_, PATH) => {
  /** Starts a line in a session of its own, which has no terminal. A `bash -c` in it reads ~/.bashrc unless told not to. */
  const withoutTerminal = (line, env) => {
    const options = { detached: true, cwd: scratch(), env: cleanEnv({ PATH, COUNTER: counter, ...env }) }
    const child = spawn("bash", ["--norc", "-c", `ulimit -c 0; exec ${line}`], options)
    onTestFinished(() => bash(`kill -KILL -${child.pid}`))
    const output = { stdout: "", stderr: "" }
    for (const name of ["stdout", "stderr"]) child[name].on("data", (chunk) => (output[name] += chunk))
    const after = (event) => new Promise((resolve) => child.on(event, (code, signal) => resolve(code ?? signal)))
    const [exited, closed] = [after("exit"), after("close")]
    return {
      child,
      output,
      exited,
      printed: (text) => until(() => output.stderr.includes(text), text),
      ended: async () => ({ status: await closed, ...output })
    }
  }
  const signalled = async (line, signal, toGroup = false) => {
    const { child, printed, ended } = withoutTerminal(line)
    await printed("ready")
    process.kill(toGroup ? -child.pid : child.pid, signal)
    return ended()
  }
  const inTerminal = (line, env) => ptyFor("")(line, { env: { PATH, COUNTER: counter, ...env } })
  const asEnvDoes = async (result) => {
    const [ours, reference] = await Promise.all(["app run", "env"].map(result))
    expect(ours).toEqual(reference)
    return ours
  }

  describe("a child's end", () => {
    it.each(["INT", "TERM", "HUP", "QUIT"])("by SIG%s is the run's", async (name) => {
      const result = await asEnvDoes((wrapper) => withoutTerminal(`${wrapper} sh -c 'kill -${name} $$'`).ended())
      expect(result.status).toBe(`SIG${name}`)
    })

    it("comes after the finalizers, and counts only where the run ends with its status", async () => {
      const lines = ["cleaning sh -c 'kill $$'", "ignore sh -c 'kill $$'", "run sh -c 'exit 130'"]
      expect(await Promise.all(lines.map((line) => withoutTerminal(`app ${line}`).ended()))).toMatchObject([
        { status: "SIGTERM", stderr: "cleaned up\n" },
        { status: 0 },
        { status: 130 }
      ])
    })
  })

  describe("Ctrl-C", () => {
    const bin = scratch()
    const slow = script(bin, "app-slow", "echo ready; exec sleep 100")
    const pressed = async (line, env) => {
      const { pty, shows, ended } = inTerminal(`PATH=${bin}:$PATH bash -c '${line}; echo "next $?"'`, env)
      await shows("ready")
      pty.write("\x03")
      return (await ended()).replace(/.*\^C\s*/s, "")
    }

    it.each([`env ${slow}`, "app slow", `app run ${slow}`, `app node ${slow}`])(
      "stops a script that runs %s",
      async (line) => {
        expect(await pressed(line)).toBe("status 130 tty same over")
      }
    )

    it("in an editor stops a script, as under git", async () => {
      const git = `cd ${scratch()}; git init -q; git config --edit`
      for (const line of [git, "app edit"])
        expect(await pressed(line, { EDITOR: slow })).toMatch(/(^|\n)status 130 tty same over$/)
    })

    it("reaches a child once, which may handle it and succeed", async () => {
      expect(await asEnvDoes((wrapper) => pressed(`${wrapper} node -e "$COUNTER"`))).toBe(
        "SIGINT\nnext 0\nstatus 0 tty same over"
      )
    })
  })

  describe("a signal without a terminal", () => {
    it.each(["SIGINT", "SIGQUIT", "SIGUSR1", "SIGUSR2", "SIGALRM"])("reaches the child once: %s", async (signal) => {
      const result = await asEnvDoes((wrapper) => signalled(`${wrapper} node -e "$COUNTER"`, signal))
      expect(result).toMatchObject({ status: 0, stdout: `${signal}\n` })
    })

    it.each(["SIGTERM", "SIGHUP"])("reaches the child once, and ends the run: %s", async (signal) => {
      expect(await signalled('app run node -e "$COUNTER"', signal)).toMatchObject({
        status: signal,
        stdout: `${signal}\n`
      })
    })

    it.each(["run", "node"])("ends a script's children with it: %s", async (how) => {
      expect(
        (await signalled(`app ${how} bash --norc -c 'sh -c "echo ready >&2; exec sleep 100"; echo on'`, "SIGINT"))
          .status
      ).toBe("SIGINT")
    })

    it.each(["run", "stalling-run"])(
      "leaves a child that has had it with its whole group to succeed: %s",
      async (how) => {
        const line = `app ${how} bash --norc -c 'trap "exit 0" INT; sh -c "echo ready >&2; exec sleep 100"'`
        expect((await signalled(line, "SIGINT", true)).status).toBe(0)
      }
    )

    it("ends the run where no child is there to get it", async () => {
      expect((await signalled("app nobody", "SIGINT")).status).toBe("SIGINT")
    })
  })

  describe("a child's descendants", () => {
    const bin = scratch()
    const tree = script(
      bin,
      "app-tree",
      `setsid sleep 100 < /dev/null &> /dev/null &
      until [ $(ps -o pgid= -p $!) = $! ]; do :; done
      sh -c 'echo "$$ $0 ready" >&2; exec sleep 100' $! | cat
      echo went on`
    )
    const survivors = async (line, env, end) => {
      const session = withoutTerminal(line, { PATH: `${bin}:${PATH}`, ...env })
      await session.printed("ready")
      const [worker, daemon] = /(\d+) (\d+) ready/.exec(session.output.stderr).slice(1).map(Number)
      onTestFinished(() => bash(`kill ${daemon}`))
      end(session.child)
      await session.exited
      return [isRunning(worker), isRunning(daemon), session.output.stdout]
    }

    it.each([
      ["a plugin", "app tree", {}],
      ["an editor behind a shell", "app edit", { EDITOR: `${tree} $HOME/.vimrc` }],
      ["a child of the platform's", `app platform ${tree}`, {}],
      ["a child of Node's", `app node ${tree}`, {}]
    ])("end at SIGTERM, but for a daemon: %s", async (_, line, env) => {
      expect(await survivors(line, env, (app) => app.kill("SIGTERM"))).toEqual([false, true, ""])
    })

    it("end when the effect is interrupted", async () => {
      const file = join(scratch(), "go")
      expect(await survivors(`app cancel ${file} ${tree}`, {}, () => writeFileSync(file, ""))).toEqual([
        false,
        true,
        ""
      ])
    })

    it("end at SIGTERM, and give the terminal back: a pipeline of pagers", async () => {
      const file = join(scratch(), "pid")
      const { shows, ended } = inTerminal(`sh -c 'echo $$ > ${file}; exec app page'`, { PAGER: "cat | more" })
      await shows("--More--")
      process.kill(Number(readFileSync(file, "utf8")), "SIGTERM")
      expect(await ended()).toContain("status 143 tty same")
    })
  })

  describe("what is left behind", () => {
    it("is no listener, so that a server drains by its own", async () => {
      const { child, printed, ended } = withoutTerminal("app serve")
      await printed("serving")
      child.kill("SIGTERM")
      expect(await ended()).toMatchObject({ status: 0, stdout: "drained, 0 listeners\n" })
    })

    it.each(["print", "console", "print-and-return"])("is a pipe that blocks, after SIGTERM: %s", (how) => {
      const line = `(app ${how}; touch ended; seq 200000) | (until [ -e ended ]; do sleep 0.1; done; sleep 0.2; wc -l)`
      expect(bash(line, { env: { PATH }, cwd: scratch() }).stdout.trim()).toBe("200001")
    })

    it.each([
      ["Node's readline", "app readline"],
      ["a child", `app run sh -c 'stty raw -echo; kill $PPID; exec sleep 100'`]
    ])("is the terminal as it was, after %s and SIGTERM", async (_, line) => {
      expect(await inTerminal(line).ended()).toContain("status 143 tty same")
    })

    it("is no row of a spinner, after an Enter", async () => {
      const file = join(scratch(), "go")
      const { pty, shows, ended, raw } = inTerminal(`app spin ${file}`)
      await shows("Working")
      pty.write("\r\r")
      const drawn = raw().split("Working").length
      await until(() => raw().split("Working").length > drawn + 1, "two more frames")
      writeFileSync(file, "")
      await shows("Sure?")
      pty.write("y\r")
      expect(await ended()).toMatch(/^◇ {2}Working · done.*\n◇ {2}Sure\? · Yes\nstatus 0 tty same over$/)
    })

    it("is the echo, after Ctrl-C under a spinner", async () => {
      const { pty, shows, ended } = inTerminal("app spin /none")
      await shows("Working")
      pty.write("\x03")
      expect(await ended()).toContain("status 130 tty same")
    })

    it("echoes a line that is read under a spinner", async () => {
      const { pty, ended, raw } = inTerminal("app spin-read")
      await until(() => raw().split("Working").length > 2, "the second frame")
      pty.write("typed\r")
      expect(await ended()).toContain("status 0 tty same")
      expect(raw().match(/typed/g)).toHaveLength(2)
    })
  })

  describe.runIf(process.platform === "linux" && bash("command -v python3").status === 0)(
    "a Ctrl-C that a slow thread has taken",
    () => {
      const child = `python3 '${join(root, "test/fixtures/lateCtrlC.py")}'`

      it.each(["app page", `app node-then-wait sh -c "exec $PAGER"`])("is still the child's: %s", async (line) => {
        expect(await inTerminal(line, { PAGER: child }).ended()).toBe("status 0 tty same over")
      })
    }
  )

  describe("a child starts", () => {
    it("in a folder that was renamed", () => {
      expect(bash("mkdir old; cd old; app renamed", { env: { PATH }, cwd: scratch() })).toMatchObject({
        stderr: "",
        stdout: "seen\nread\n"
      })
    })

    it.runIf(process.getuid() === 0)("in a folder that the user cannot enter", () => {
      const cwd = scratch()
      chmodSync(cwd, 0o700)
      expect(bash("app as-nobody", { env: { PATH }, cwd })).toMatchObject({
        stderr: "",
        stdout: "seen\nread\nseen\nread\n"
      })
    })

    it("as an editor whose path holds a space", () => {
      const folder = join(scratch(), "my editor (new)")
      mkdirSync(folder)
      const EDITOR = script(folder, "ed", 'echo edited > "$1"')
      expect(bash("app edit", { env: { PATH, EDITOR } }).stdout).toBe("edited\n")
    })
  })

  describe.runIf(bash("command -v more && command -v less").status === 0)("a pager", () => {
    it.each([
      "more --bogus",
      "nosuch | cat",
      "more --bogus | cat",
      "cat | nosuch",
      "sh -c 'kill -SEGV $$'",
      "cat | cat"
    ])("loses none of the text, and shows it once: %s", async (PAGER) => {
      const text = await inTerminal("ulimit -c 0; app page", { PAGER }).ended()
      expect([text.match(/^line (0|49)$/gm), text.split("\n").at(-1)]).toEqual([
        ["line 0", "line 49"],
        "status 0 tty same over"
      ])
    })

    it.each([
      ["more", "q"],
      ["cat | more", "q"],
      ["cat | less -K -P--More--", "\x03"],
      ["sh -c 'trap \"exit 2\" INT; echo --More--; while :; do sleep 0.1; done'", "\x03"]
    ])("may be quit early: %s by %j", async (PAGER, key) => {
      const { pty, shows, ended } = inTerminal("app page", { PAGER })
      await shows("--More--")
      // Less misses a Ctrl-C that comes between printing its prompt and reading a key.
      await until(() => isAsleep(pty.pid), "the pager to wait")
      pty.write(key)
      const text = await ended()
      expect(text).toContain("status 0 tty same")
      expect(text).not.toContain("line 49")
    })

    it("may be quit by a Ctrl-C that arrives after the news of its exit", async () => {
      const PAGER = script(
        scratch(),
        "pager",
        "kill -USR2 $PPID; sleep 0.2; kill -CHLD $PPID; sleep 0.2; kill -INT $PPID; exit 2"
      )
      expect(await inTerminal("app stalling-page", { PAGER }).ended()).toBe("status 0 tty same over")
    })
  })
})
