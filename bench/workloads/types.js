/** Type-checks generated programs against the package's declarations. */
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { interleave, summarize } from "../lib/measure.js"
import { repository, workFolder } from "../lib/places.js"
import { cleanEnv } from "../lib/processes.js"
import * as report from "../lib/report.js"
import { about, comparing } from "../lib/targets.js"

/** Every command has an input type and an error of its own, so that the compiler can reuse little. */
const command = (n) => `
class Failure${n} extends Data.TaggedError("Failure${n}")<{ message: string }> {}
const command${n} = Command.make("command${n}", {
  name${n}: Arg.string("name"),
  count: Flag.integer("count").pipe(Flag.withAlias("c"), Flag.withDefault(1)),
  mode: Flag.choice("mode", ["fast", "mode${n}"]).pipe(Flag.optional),
  tags: Flag.string("tag").pipe(Flag.repeated()),
  force: Flag.boolean("force")
}).pipe(
  Command.withDescription("Command ${n}"),
  Command.withHandler((input) =>
    Effect.gen(function* () {
      const { region } = yield* Command.input(root)
      if (input.count > input.tags.length) return yield* new Failure${n}({ message: region })
      yield* Stdio.printLine(input.name${n})
    })
  )
)`

const program = (numbers) => `
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { Arg, Command, Flag, Stdio } from "effect-halyard"
import { withHelpCommand } from "effect-halyard/extensions"
import * as Node from "effect-halyard/Node"

const root = Command.make("app", { region: Flag.string("region") })
${numbers.map(command).join("\n")}

const app = root.pipe(
  Command.withSubcommands([${numbers.map((n) => `command${n}`).join(", ")}]),
  Command.withExitCodes({ ${numbers.map((n) => `Failure${n}: 3`).join(", ")} }),
  withHelpCommand()
)
Node.runMain(app)
`

export const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: "es2022",
  module: "nodenext",
  types: []
}

const generate = (size) => {
  const folder = workFolder(`types/${size}`)
  writeFileSync(join(folder, "cli.ts"), program(Array.from({ length: size }, (_, n) => n)))
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["cli.ts"] }))
  return folder
}

/** With one thread, the count of instantiations is the same on every run and every machine. */
export const check = (project) => {
  const tsc = join(repository, "node_modules/typescript/bin/tsc")
  const args = [tsc, "-p", project, "--extendedDiagnostics", "--singleThreaded", "--pretty", "false"]
  const { stdout, stderr } = spawnSync(process.execPath, args, { env: cleanEnv(), encoding: "utf8" })
  const statistic = (name) =>
    Number(
      new RegExp(`^${name}: +([\\d.]+)`, "m").exec(stdout)?.[1] ??
        assert.fail(`tsc gave no ${name}\n${stdout}${stderr}`)
    )
  const errors = stdout.match(/error TS.*/g) ?? []
  const tooDeep = errors.filter((error) => /excessive/i.test(error)).length
  // Other errors follow from that one. Without it, they mean that the generated program is wrong.
  assert(tooDeep > 0 || errors.length === 0, stdout)
  return { milliseconds: statistic("Check time") * 1000, instantiations: statistic("Instantiations"), tooDeep }
}

export const types = {
  title: "Type-checking a CLI of 200 commands",
  rounds: 5,
  run: async (rounds) => {
    const last = new Map()
    const contenders = [50, 100, 200].map((size) => {
      const name = `${size} commands`
      const folder = generate(size)
      return { name, sample: () => last.set(name, check(folder)).get(name).milliseconds }
    })
    const times = await interleave(contenders, rounds)
    const counts = Object.fromEntries([...last].map(([name, run]) => [name, summarize([run.instantiations])]))
    const perCommand = (from, to) => (counts[`${to} commands`].median - counts[`${from} commands`].median) / (to - from)
    const growth = perCommand(100, 200) / perCommand(50, 100)
    const { tooDeep } = last.get("200 commands")
    return {
      tables: [
        { heading: "Check time", unit: report.time, base: "50 commands", results: times },
        { heading: "Instantiations", unit: report.count, base: "50 commands", results: counts }
      ],
      must: [
        {
          text: "instantiations for each command from 100 to 200: at most 1.1 x those from 50 to 100",
          measured: `${growth.toFixed(2)} x`,
          met: growth <= 1.1
        },
        // Linear is 4, and the rest allows for noise. Quadratic is 16.
        about("time for 200", comparing(times, "200 commands").atMost(5, "50 commands")),
        { text: 'no "excessively deep" error', measured: `${tooDeep} errors`, met: tooDeep === 0 }
      ]
    }
  }
}
