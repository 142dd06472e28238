/** What wraps a whole run, its error report included: the theme, and the layers of the global flags. */
import * as Context from "#seam/Context"
import * as Effect from "#seam/Effect"
import * as Layer from "#seam/Layer"
import type { LoadProblem, Run, Work } from "../chain/found.js"
import { lookUp } from "../chain/sources.js"
import type { AnyLayer, BuiltIn, Task } from "../describe/command.js"
import { resolve } from "../load/load.js"
import { type Level, showsHelp } from "../parse/line.js"
import { CurrentTheme, defaultTheme } from "../text/theme.js"

/** Layers that are in force already, with the text behind each. Decoding `-C dir` again would start from `dir`. */
export type KnownLayers = ReadonlyMap<BuiltIn, { readonly text: string | undefined; readonly layer: AnyLayer }>

export interface Globals {
  /** Outermost first. */
  readonly layers: ReadonlyArray<AnyLayer>
  readonly known: KnownLayers
  /** Those of the command line, and of the global flags' values. */
  readonly problems: Array<LoadProblem>
}

export function* globalsOf(run: Run, before?: KnownLayers, which: "all" | "outermost" = "all"): Work<Globals> {
  const problems = run.line.problems.map((problem) => ({ ...problem, inSettings: false }))
  const known = new Map<BuiltIn, { text: string | undefined; layer: AnyLayer }>()
  for (const chain of showsHelp(run.line) ? [] : run.chains) {
    for (const builtIn of chain.level.spec.builtIns) {
      if (builtIn.layer === undefined || (which === "outermost" && !builtIn.outermost)) continue
      const [found] = (yield* lookUp(run, chain, builtIn.flag)).found
      const text = found?.texts.join("\0")
      let entry = before?.get(builtIn)
      if (entry === undefined || entry.text !== text) {
        const decoded = yield* resolve(run, builtIn.flag, found, problems)
        entry = decoded && { text, layer: builtIn.layer(decoded.value) }
      }
      if (entry !== undefined && entry.layer !== Layer.empty) known.set(builtIn, entry)
    }
  }
  return { layers: [...known.values()].map(({ layer }) => layer), known, problems }
}

export const themeOf = (levels: ReadonlyArray<Level>): Context.Context<never> | undefined =>
  levels.some(({ spec }) => spec.theme)
    ? Context.make(CurrentTheme, Object.assign({}, defaultTheme, ...levels.map(({ spec }) => spec.theme)))
    : undefined

export const within = <A>(run: Run, { layers }: Globals, task: Task<A>): Task<A> => {
  const theme = themeOf(run.line.levels)
  const themed = theme === undefined ? task : Effect.provide(task, theme)
  return layers.reduceRight((inner: Task<A>, layer) => Effect.provideFresh(inner, layer), themed)
}
