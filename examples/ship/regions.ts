import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { Command, Output, Style } from "effect-halyard"
import { root } from "./root.js"

const all = [
  { name: "eu", city: "Zürich", latency: Duration.millis(12) },
  { name: "us", city: "Portland", latency: Duration.millis(140) },
  { name: "ap", city: "東京", latency: Duration.millis(230) }
]

export const regions = Command.make("regions").pipe(
  Command.withFields("name", "city", "latency", "current"),
  Command.withHandler(() =>
    Effect.gen(function* () {
      const { region } = yield* Command.input(root)
      const { selected } = yield* Style.theme("stdout")
      const rows = all.map((row) => ({ ...row, current: row.name === region }))
      const current = { key: "current", paint: (text: string) => (text === "true" ? selected(text) : text) }
      yield* Output.print(rows, { columns: ["name", "city", "latency", current] })
    })
  )
)
