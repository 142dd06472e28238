// What a child does, wherever it runs. A case is its name, an effect and what that gives; `only` keeps it to one major.
import * as Deferred from "effect/Deferred"
import * as Sink from "effect/Sink"
import * as Effect from "#seam/Effect"
import { failureOf, isPlatformError } from "#seam/PlatformError"
import * as Stream from "#seam/Stream"
import { children } from "../major.js"

const { make, string, start, exitCode, pipe } = children
const encode = (text) => new TextEncoder().encode(text)
const bytes = (text) => Stream.make(encode(text))
const textOf = (stream) => stream.pipe(Stream.decodeText(), Stream.mkString)
const upper = (options) => make(["tr", "a-z", "A-Z"], options)
const sleeper = (options) => make(["sleep", "1000"], options)
const noisy = (options) => make(["noisy"], options)
const brokenInput = Stream.concat(bytes("a"), Stream.fail("broken"))

/** Starts the child, and runs the steps one after the other. */
const withChild = (command, steps) => Effect.flatMap(start(command), (child) => Effect.all(steps(child)))

/** How an effect ended, in a word. */
const outcomeOf = (effect) =>
  effect.pipe(
    Effect.as("succeeded"),
    Effect.catch((error) => Effect.succeed(isPlatformError(error) ? failureOf(error).reason : error)),
    Effect.catchDefect(() => Effect.succeed("died"))
  )
const attempt = (argv, options) => outcomeOf(exitCode(make(argv, options)))

const signalOf = (child) =>
  Effect.map(Effect.flip(child.exitCode), (error) => /SIG\w+/.exec(failureOf(error).cause.message)[0])

const streams = [
  {
    name: "gives its exit code",
    effect: withChild(noisy(), (child) => [child.exitCode, child.isRunning]),
    gives: [3, false]
  },
  {
    name: "keeps its output after it has exited",
    effect: withChild(noisy(), (child) => [
      child.exitCode,
      Effect.sleep(1),
      textOf(child.stdout),
      textOf(child.stderr)
    ]),
    gives: [3, undefined, "out", "err"]
  },
  { name: "takes stdin from a stream", effect: string(upper({ stdin: bytes("a") })), gives: "A" },
  {
    name: "takes stdin through its sink",
    effect: withChild(upper(), (child) => [Stream.run(bytes("b"), child.stdin), textOf(child.stdout)]),
    gives: [undefined, "B"]
  },
  {
    name: "starts before its input is there",
    effect: Effect.flatMap(Deferred.make(), (input) =>
      withChild(upper({ stdin: Stream.fromEffect(Deferred.await(input)) }), (child) => [
        Deferred.succeed(input, encode("late")),
        textOf(child.stdout)
      ])
    ),
    gives: [true, "LATE"]
  },
  {
    name: "fails its exit code when its input fails",
    effect: outcomeOf(exitCode(upper({ stdin: brokenInput }))),
    gives: "broken"
  },
  {
    name: "fails its output when its input fails",
    effect: outcomeOf(string(upper({ stdin: brokenInput }))),
    gives: "broken"
  },
  {
    name: "passes stderr through a sink",
    effect: Effect.flatMap(
      start(noisy({ stderr: Sink.map(Sink.count, (count) => encode(count ? "some" : "")) })),
      (child) => textOf(child.stderr)
    ),
    gives: "some"
  },
  {
    name: "has no output to read where that is inherited",
    effect: outcomeOf(string(make(["true"], { stdout: "inherit" }))),
    gives: "succeeded"
  },
  {
    name: "has no output to read where that goes to a descriptor",
    only: 4,
    effect: string(make(["echo", "-n", " "], { stdout: 2 })),
    gives: ""
  },
  {
    name: "writes to a further descriptor",
    only: 4,
    effect: Effect.flatMap(
      start(make(["sh", "-c", "printf three >&3"], { additionalFds: { fd3: { type: "output" } } })),
      (child) => textOf(child.getOutputFd(3))
    ),
    gives: "three"
  },
  {
    name: "waits for input that nobody writes",
    effect: withChild(upper(), (child) => [Effect.asVoid(child.isRunning), Effect.sleep(1), child.isRunning]),
    gives: [undefined, undefined, true]
  }
]

const pipelines = [
  {
    name: "takes stdin from another child",
    effect: string(pipe(pipe(make(["echo", "c"]), upper()), upper())),
    gives: "C\n"
  },
  {
    name: "fails when the first input of its pipeline fails",
    effect: outcomeOf(exitCode(pipe(upper({ stdin: brokenInput }), upper()))),
    gives: "broken"
  },
  {
    name: "does not start in a pipeline whose first program is missing",
    effect: outcomeOf(Effect.scoped(start(pipe(make(["no-such-program"]), upper())))),
    gives: "NotFound"
  },
  {
    name: "takes a pipeline's stdin at its first program",
    only: 4,
    effect: withChild(pipe(upper(), make(["cat"])), (child) => [
      Stream.run(bytes("d"), child.stdin),
      textOf(child.stdout)
    ]),
    gives: [undefined, "D"]
  },
  {
    name: "takes another child's stderr",
    only: 4,
    effect: string(pipe(noisy(), upper(), { from: "stderr" })),
    gives: "ERR"
  }
]

const surroundings = [
  {
    name: "gets the variables around it, and its own",
    effect: string(make(["printenv", "AROUND", "OWN"], { env: { OWN: "2" } })),
    gives: "1\n2\n"
  },
  {
    name: "gets its own variables alone",
    effect: string(make(["/usr/bin/printenv", "AROUND", "OWN"], { env: { OWN: "2" }, extendEnv: false })),
    gives: "2\n"
  },
  {
    name: "is not found once PATH is lost",
    effect: attempt(["noisy"], { env: { A: "1" }, extendEnv: false }),
    gives: "NotFound"
  },
  {
    name: "is found in the system's folders without PATH",
    effect: Effect.all([
      attempt(["printenv"], { env: { A: "1" }, extendEnv: false }),
      attempt(["sh", "-c", ":"], { env: { A: "1" }, extendEnv: false })
    ]),
    gives: ["succeeded", "succeeded"]
  },
  { name: "is not found on another PATH", effect: attempt(["noisy"], { env: { PATH: "/none" } }), gives: "NotFound" },
  { name: "runs in its folder", effect: string(make(["pwd"], { cwd: "/usr" })), gives: "/usr\n" },
  { name: "runs a line in a shell", effect: string(make(["echo a"], { shell: true })), gives: "a\n" },
  {
    name: "joins its arguments for a shell",
    only: 3,
    effect: string(make(["echo", "a"], { shell: true })),
    gives: "a\n"
  }
]

const refusals = [
  { name: "is not found", effect: attempt(["no-such-program"]), gives: "NotFound" },
  { name: "is not found at a wrong path", effect: attempt(["/none/noisy"]), gives: "NotFound" },
  { name: "refuses a missing folder", effect: attempt(["pwd"], { cwd: "/none" }), gives: "NotFound" },
  { name: "refuses a file as its folder", effect: attempt(["pwd"], { cwd: "/etc/passwd" }), gives: "BadResource" },
  { name: "refuses a folder below a file", effect: attempt(["pwd"], { cwd: "/etc/passwd/a" }), gives: "BadResource" },
  { name: "takes an empty cwd for the current folder", effect: attempt(["pwd"], { cwd: "" }), gives: "succeeded" },
  {
    name: "refuses a NUL",
    only: 3,
    effect: Effect.all([attempt(["echo", "a\0"]), attempt(["echo"], { env: { A: "\0" } })]),
    gives: ["Unknown", "Unknown"]
  },
  {
    name: "refuses a NUL as a bad argument",
    only: 4,
    effect: Effect.all([attempt(["echo", "a\0"]), attempt(["echo"], { env: { A: "\0" } })]),
    gives: ["BadArgument", "BadArgument"]
  },
  { name: "refuses an argument that is too long", effect: attempt(["true", "a".repeat(2 ** 22)]), gives: "Unknown" },
  {
    name: "refuses arguments for a shell",
    only: 4,
    effect: attempt(["echo", "a"], { shell: true }),
    gives: "BadArgument"
  },
  {
    name: "refuses a descriptor that cannot be one",
    only: 4,
    effect: Effect.all([attempt(["true"], { stdin: -1 }), attempt(["true"], { additionalFds: { fd3: 1.5 } })]),
    gives: ["BadArgument", "BadArgument"]
  }
]

const endings = [
  {
    name: "can be killed",
    effect: withChild(sleeper(), (child) => [child.isRunning, child.kill(), child.isRunning, signalOf(child)]),
    gives: [true, undefined, false, "SIGTERM"]
  },
  {
    name: "ends with its scope",
    effect: Effect.flatMap(Effect.scoped(start(sleeper())), (child) => Effect.all([child.isRunning, signalOf(child)])),
    gives: [false, "SIGTERM"]
  },
  {
    name: "ends with its scope while its input goes on",
    effect: Effect.flatMap(Effect.scoped(start(sleeper({ stdin: Stream.never }))), (child) => child.isRunning),
    gives: false
  },
  {
    name: "can be killed in a pipeline",
    only: 4,
    effect: withChild(pipe(sleeper(), sleeper()), (child) => [child.kill(), signalOf(child)]),
    gives: [undefined, "SIGTERM"]
  },
  {
    name: "lets a kill pass after its end",
    only: 3,
    effect: withChild(make(["true"]), (child) => [child.exitCode, outcomeOf(child.kill())]),
    gives: [0, "succeeded"]
  },
  {
    name: "refuses a kill after its end",
    only: 4,
    effect: withChild(make(["true"]), (child) => [child.exitCode, outcomeOf(child.kill())]),
    gives: [0, "Unknown"]
  }
]

export const cases = [...streams, ...pipelines, ...surroundings, ...refusals, ...endings]
