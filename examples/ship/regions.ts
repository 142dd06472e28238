import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { Command, Output } from "effect-halyard"
import { root } from "./root.js"

const all = [
  { name: "eu", city: "Zürich", latency: Duration.millis(12) },
  { name: "us", city: "Portland", latency: Duration.millis(140) },
  { name: "ap", city: "東京", latency: Duration.millis(230) }
]

export const regions = Command.make("regions").pipe(
  Command.withHandler(() =>
    Effect.flatMap(Command.input(root), ({ region }) =>
      Output.print(all.map((row) => ({ ...row, current: row.name === region })))
    )
  )
)
