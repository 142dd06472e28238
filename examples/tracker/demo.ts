// Starts the server on a free port, runs a few commands against it, and stops it. With --serve it stays on the usual port.
import * as Effect from "effect/Effect"
import { Cli, Command, Flag, Stdio } from "effect-halyard"
import * as Node from "effect-halyard/Node"
import { serve } from "./server.js"
import { tracker } from "./tracker.js"

const lines = [
  ["issues", "create", "--title", "The door sticks", "--labels", "bug", "--urgent"],
  ["issues", "create", "--title", "Paint the hall"],
  ["issues", "edit", "1", "--state", "closed", "--fields", "state"],
  ["issues", "list"],
  ["issues", "list", "--state", "open", "--format", "csv"],
  ["issues", "get", "7"],
  ["issues", "remove", "2", "--dry-run"]
]

Command.make("demo", { stays: Flag.boolean("serve") }, ({ stays }) =>
  Effect.gen(function* () {
    const url = yield* serve(stays ? 4280 : 0)
    yield* Stdio.printLine(`# The server is at ${url}, and its token is sesame.`)
    if (stays) return yield* Effect.never
    for (const words of lines) {
      yield* Stdio.printLine(`\n$ tracker ${words.map((word) => (word.includes(" ") ? `"${word}"` : word)).join(" ")}`)
      yield* Cli.main(tracker, [...words, "--base-url", url, "--token", "sesame"])
    }
  })
).pipe(Node.runMain)
