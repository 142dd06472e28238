import * as Effect from "#seam/Effect"
import { Path } from "../../major.js"
import { noteEach } from "./facts.js"
import { main, note } from "./main.js"
import { BadArgument } from "./services.js"

const paths = ["", ".", "..", "/", "//", "a", "a/", "/a/../b.tar.gz", ".rc", "../a", "..a", "a\\b", "a b#?%é\n"]
const urls = ["file:///a%20b/", "file://localhost/a", "file://host/a", "file:///a%2Fb", "https://a.example/"]
const unary = ["basename", "dirname", "extname", "isAbsolute", "normalize", "parse", "resolve", "toNamespacedPath"]

const each = (inputs, use) => noteEach(Object.fromEntries(inputs.map((input) => [input, use(input)])))

main({
  "path rules": Effect.flatMap(Path, (path) =>
    Effect.forEach(paths, (one) =>
      note(
        ...unary.map((name) => path[name](one)),
        path.format(path.parse(one)),
        path.join(path.sep, one, "x"),
        path.relative("/a", path.resolve("/", one)),
        path.resolveWithin?.("root", one)
      )
    )
  ),
  "file URLs": Effect.flatMap(Path, (path) =>
    Effect.all([
      noteEach({
        class: Effect.map(Effect.flip(path.fromFileUrl(new URL(urls.at(-1)))), (error) => error instanceof BadArgument)
      }),
      each([...paths, 1], (one) => Effect.map(path.toFileUrl(one), String)),
      each(urls, (url) => path.fromFileUrl(new URL(url)))
    ])
  )
})
