/** The work of manifest.js on Effect 4, for Halyard and the peer alike. */
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import * as ChildProcess from "effect/process/ChildProcess"
import { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
import * as Schema from "effect/Schema"

const Manifest = Schema.Struct({
  name: Schema.String,
  replicas: Schema.NumberFromString,
  ports: Schema.Array(Schema.Number)
})

export const announce = ({ manifest, region }) =>
  Effect.gen(function* () {
    const text = yield* (yield* FileSystem).readFileString(manifest)
    const { name, replicas, ports } = yield* Schema.decodeEffect(Schema.fromJsonString(Manifest))(text)
    const echo = ChildProcess.make("echo", [name, `x${replicas}`, "on", ports.join("+"), "in", region])
    return (yield* (yield* ChildProcessSpawner).string(echo)).trim()
  })
