/** Prints help for the stream that it goes to. Loaded when help is asked for. */
import * as Effect from "#seam/Effect"
import * as Style from "../../Style.js"
import { defaultChildOf, mapChildren } from "../describe/command.js"
import { onDemand } from "../io/onDemand.js"
import { Env, Stdio } from "../io/services.js"
import { fallbackNames } from "../parse/fallbackNames.js"
import { asKnown, type Level } from "../parse/line.js"
import { realizeTree } from "../parse/tree.js"
import { withoutStyles } from "../text/ansi.js"
import { isLatin, latinRuler, type Ruler } from "../text/wrap.js"
import { commandInfo } from "./facts.js"
import { layOut } from "./layout.js"
import { withFieldsRead } from "./results.js"

const widthModule = onDemand("text/width", () => import("../text/width.js"))

/** Longer lines are hard to read, and shorter ones hold nothing. */
const fewestColumns = 20
const usualColumns = 80
const mostColumns = 120

/** The path with the hidden default subcommands below its end imported, since their flags are shown there. */
const withDefaultsLoaded = (levels: ReadonlyArray<Level>): Effect.Effect<ReadonlyArray<Level>> => {
  const leaf = levels.at(-1) as Level
  const child = defaultChildOf(leaf.spec)
  if (!child?.hidden) return Effect.succeed(levels)
  return Effect.map(realizeTree(child), (real) => [
    ...levels.slice(0, -1),
    {
      ...leaf,
      spec: mapChildren(leaf.spec, (other) => (other === child ? real : other))
    }
  ])
}

/** Unicode's width tables are slow to load, so they wait for a page that needs them. */
const measured = (pageBy: (ruler: Ruler) => string): Effect.Effect<string> => {
  const page = pageBy(latinRuler)
  if (withoutStyles(page).split("\n").every(isLatin)) return Effect.succeed(page)
  return Effect.map(widthModule, ({ ruler }) => pageBy(ruler))
}

export const helpText = (
  path: ReadonlyArray<Level>,
  stream: "stdout" | "stderr"
): Effect.Effect<string, never, Stdio | Env> =>
  Effect.gen(function* () {
    const io = yield* Stdio
    const env = yield* Env
    const theme = yield* Style.theme(stream)
    const loaded = yield* withDefaultsLoaded(asKnown(path))
    const leaf = loaded.at(-1) as Level
    const spec = yield* withFieldsRead(leaf.spec)
    const levels = [...loaded.slice(0, -1), { ...leaf, spec }]
    const available = io[stream].size?.columns || Number(env.get("COLUMNS")) || usualColumns
    const columns = Math.max(fewestColumns, Math.min(Math.floor(available), mostColumns))
    // Two levels down, to tell a group from a command.
    const info = commandInfo(levels, 2)
    const plugins = yield* fallbackNames(levels)
    const usual = yield* measured((ruler) => layOut(info, plugins, theme, { ...ruler, columns }))
    const rewrites = [...levels.map((level) => level.spec.inheritedHelp), spec.help]
    const text = rewrites.reduce((before: string, rewrite) => rewrite?.(before, info) ?? before, usual)
    return text.endsWith("\n") ? text : `${text}\n`
  })

export const showHelp = (levels: ReadonlyArray<Level>): Effect.Effect<void, never, Stdio | Env> =>
  Effect.flatMap(Effect.zip(Stdio, helpText(levels, "stdout")), ([io, text]) => io.stdout.write(text))
