import { existsSync } from "node:fs"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { children } from "../../major.js"
import { main, note } from "./main.js"

const { make, start, string, exitCode, inheriting } = children
const sh = (line, options) => make(["sh", "-c", line], options)

const appears = (file) => Effect.suspend(() => (existsSync(file) ? Effect.void : Effect.delay(appears(file), 5)))

/**
 * A script that leaves a descendant behind and then runs `last`. Once it is ended or the file `asked` is there, the
 * descendant prints which came first. It holds the program's stderr, so the run is not over before then.
 * Effect 4 signals a failed child's group twice, so the trap ignores a second signal, which would run it again.
 */
const leaving = (last) =>
  sh(
    `(trap 'trap "" TERM; echo descendant ended >&3; exit' TERM; : > ready
      until [ -e asked ]; do sleep 0.02; done; echo descendant lives >&3) 3>&2 2>/dev/null >/dev/null &
     until [ -e ready ]; do sleep 0.02; done; ${last}`,
    { stderr: "inherit" }
  )
const askDescendant = exitCode(sh(": > asked"))

main({
  "output is read": Effect.flatMap(string(sh('echo "$GREETING"; pwd')), note),
  "streams are inherited": Effect.gen(function* () {
    yield* note("before")
    yield* note(yield* exitCode(inheriting(["sh", "-c", "cat; echo err >&2; exit 3"])))
  }),
  "a child leads a group of its own": Effect.flatMap(exitCode(sh("kill -0 -$$")), note),
  "a child with endless input is acquired": Effect.gen(function* () {
    // The platform never stops reading its input, so the timer in `Stream.never` would keep the process alive.
    const stdin = Stream.fromEffect(Effect.promise(() => new Promise(() => {})))
    const server = start(make(["sleep", "1000"], { stdin }))
    yield* Effect.acquireRelease(server, () => note("released"))
  }),
  "a child runs in a finalizer": Effect.addFinalizer(() =>
    Effect.orDie(Effect.flatMap(string(make(["cat"], { stdin: Stream.make(Buffer.from("bye")) })), note))
  ),
  "a failed child leaves a descendant": Effect.gen(function* () {
    yield* note(yield* exitCode(leaving("exit 3")))
    yield* askDescendant
  }),
  "a child that succeeded leaves a descendant": Effect.gen(function* () {
    yield* note(yield* exitCode(leaving("exit 0")))
    yield* askDescendant
  }),
  "a child is killed after it has left a descendant": Effect.gen(function* () {
    const child = yield* start(leaving("exit 0"))
    yield* note(yield* child.exitCode)
    yield* child.kill()
    yield* askDescendant
  }),
  "the scope of a child with a descendant closes": Effect.gen(function* () {
    yield* Effect.scoped(Effect.andThen(start(leaving("exec sleep 1000")), appears("ready")))
    yield* askDescendant
  }),
  "a program is missing": Effect.andThen(note("before"), exitCode(make(["no-such-program"])))
})
