/** The work of manifest.js on Effect 3, for Halyard and the peer alike. */
import * as Command from "@effect/platform/Command"
import { FileSystem } from "@effect/platform/FileSystem"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"

const Manifest = Schema.Struct({
  name: Schema.String,
  replicas: Schema.NumberFromString,
  ports: Schema.Array(Schema.Number)
})

export const announce = ({ manifest, region }) =>
  Effect.gen(function* () {
    const text = yield* (yield* FileSystem).readFileString(manifest)
    const { name, replicas, ports } = yield* Schema.decode(Schema.parseJson(Manifest))(text)
    const echo = Command.make("echo", name, `x${replicas}`, "on", ports.join("+"), "in", region)
    return (yield* Command.string(echo)).trim()
  })
