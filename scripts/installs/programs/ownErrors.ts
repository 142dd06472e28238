// Prints whether a world's file errors are instances of the author's own classes, from the first moment on.
// Usage: node ownErrors.js <Node|Testing>
import { BadArgument, SystemError } from "@effect/platform/Error"
import { FileSystem } from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Node from "effect-halyard/Node"
import * as Testing from "effect-halyard/Testing"

const verdicts = Effect.gen(function* () {
  const fs = yield* FileSystem
  const missing = yield* Effect.flip(fs.readFile("none"))
  const refused = yield* Effect.flip(fs.readFile("\0"))
  return [missing, refused].map((error) => [error instanceof SystemError, error instanceof BadArgument])
})

const layer = process.argv[2] === "Node" ? Node.layer : Testing.layer()
console.log(JSON.stringify(await Effect.runPromise(Effect.provide(verdicts, layer))))
