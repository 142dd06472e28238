/** Writes the results as Markdown. */
import { readFileSync } from "node:fs"
import { availableParallelism, cpus, loadavg, release, totalmem } from "node:os"
import { join } from "node:path"
import { ratioOf } from "./measure.js"
import { bench } from "./places.js"

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")

const figure = (value) =>
  value.toLocaleString("en-US", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 })

export const time = (milliseconds) =>
  milliseconds < 1 ? `${figure(milliseconds * 1000)} µs` : `${figure(milliseconds)} ms`
export const memory = (mebibytes) => `${figure(mebibytes)} MiB`
export const count = figure

const versionOf = (name, from = ".") =>
  JSON.parse(readFileSync(join(bench, from, "node_modules", name, "package.json"), "utf8")).version

export const setting = () => {
  const processor = `${cpus()[0]?.model ?? "unknown processor"}, ${availableParallelism()} cores`
  const packages = [
    ...["effect-halyard", "effect", "@effect/cli"].map((name) => `${name} ${versionOf(name)}`),
    `effect/cli ${versionOf("effect", "programs/effect4")}`,
    ...["commander", "yargs"].map((name) => `${name} ${versionOf(name)}`),
    ...["rolldown", "typescript"].map((name) => `${name} ${versionOf(name, "..")}`)
  ]
  return [
    `- Hardware: ${processor}, ${Math.round(totalmem() / 2 ** 30)} GiB; load ${loadavg()[0].toFixed(1)} at the start`,
    `- System: ${process.platform} ${release()} ${process.arch}, Node ${process.versions.node}`,
    `- Packages: ${packages.join(", ")}`,
    "- A ratio is the median of the ratios within each round.",
    "- Spread is the width of the middle half of the samples, as a share of the median."
  ].join("\n")
}

/** One table of a workload. Ratios are to `base`. */
export const figures = ({ heading, unit, base, results }) =>
  table(
    [heading, "Median", `Ratio to ${base}`, "Spread", "Samples"],
    Object.entries(results).map(([name, { median, spread, count }]) => [
      name,
      unit(median),
      figure(ratioOf(results[name], results[base])),
      `${Math.round(spread * 100)}%`,
      count
    ])
  )

/** Every target of the run. */
export const verdicts = (outcomes) =>
  table(
    ["Workload", "Level", "Target", "Measured", "Met"],
    outcomes.flatMap(({ name, must, aim = [] }) => {
      const row =
        (level) =>
        ({ text, measured, met }) => [name, level, text, measured, met ? "yes" : "**no**"]
      return [...must.map(row("must")), ...aim.map(row("aim"))]
    })
  )
