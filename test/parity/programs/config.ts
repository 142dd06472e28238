import { writeSync } from "node:fs"
import * as Config from "effect/Config"
import * as Console from "effect/Console"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import { configs } from "../../major.js"
import { noteEach, platformLayer } from "./facts.js"
import { main } from "./main.js"
import { consoleLayer, inConstantCase, members, providerLayer, struct } from "./services.js"

const { string, integer, boolean, list, record } = configs

const readAs = (kinds, names) =>
  noteEach(
    Object.fromEntries(
      names.flatMap((name) => Object.entries(kinds).map(([kind, make]) => [`${kind} ${name}`, make(name)]))
    )
  )

const optional = (make) => (name) => Config.option(make(name))

/** The ways to combine a layer with the platform's. */
const places = {
  around: (effect, own) => effect.pipe(Effect.provide(platformLayer), Effect.provide(own)),
  within: (effect, own) => effect.pipe(Effect.provide(own), Effect.provide(platformLayer)),
  "provided to it": (effect, own) => Effect.provide(effect, Layer.provideMerge(platformLayer, own)),
  "provided by it": (effect, own) => Effect.provide(effect, Layer.provideMerge(own, platformLayer)),
  "merged after": (effect, own) => Effect.provide(effect, Layer.merge(platformLayer, own)),
  "merged before": (effect, own) => Effect.provide(effect, Layer.merge(own, platformLayer)),
  "merged first of three": (effect, own) => Effect.provide(effect, Layer.mergeAll(own, Layer.empty, platformLayer))
}

/** Each has a runtime of its own, which `runMain` has set nothing in. */
const inEachPlace = (own, effectAt) =>
  Effect.forEach(Object.entries(places), ([place, provide]) =>
    Effect.promise(() => Effect.runPromise(provide(effectAt(place), own)))
  )

const ownConsole = consoleLayer((text) => writeSync(1, `own ${text}\n`))

main({
  "single values": Effect.andThen(
    readAs({ string, integer, boolean, optional: optional(string) }, [
      ...["TEXT", "NUMBER", "YES", "EMPTY", "SPACED", "MISSING"],
      ...["text", "lower", "LOWER", "A.B", "A__B", "AT[0]", "DB", "API_KEY"]
    ]),
    noteEach({
      nested: Config.nested(integer("PORT"), "DB"),
      "nested and wrong": Config.nested(integer("HOST"), "DB"),
      both: Config.all([string("MISSING"), integer("TEXT")]),
      derived: inConstantCase(string("host"))
    })
  ),
  "lists and records": readAs({ list, members, record, struct, optional: optional(struct) }, [
    ...["LIST", "EMPTY", "MISSING", "DB", "db"],
    ...["ITEM", "GAP", "ZERO", "SLOT"]
  ]),
  "a record whose name holds an underscore": noteEach({
    record: Effect.map(Config.withDefault(record("MY_DB"), {}), Object.keys)
  }),
  "a variable that is set during the run": noteEach({
    before: Config.option(string("LATE")),
    after: Effect.suspend(() => {
      process.env.LATE = "late"
      return Config.withDefault(string("LATE"), "unset")
    })
  }),
  "a provider beside the platform's layer": inEachPlace(providerLayer({ TEXT: "own" }), (place) =>
    noteEach({ [place]: string("TEXT") })
  ),
  "a provider in the layer of the run": {
    layer: providerLayer({ TEXT: "own" }),
    effect: noteEach({ text: string("TEXT"), number: string("NUMBER") })
  },
  "a Console beside the platform's layer": inEachPlace(ownConsole, Console.log)
})
