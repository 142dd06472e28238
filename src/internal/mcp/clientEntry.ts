/** The `mcp config` command: the entry that a client's settings take. Loaded on first use. */
import * as Effect from "#seam/Effect"
import { chainsOf, fileVariablesOf, mainVariable, variablesOf } from "../chain/chain.js"
import type { Run } from "../chain/found.js"
import type { Task } from "../describe/command.js"
import { dashed, labelOf, type ParamSpec } from "../describe/param.js"
import { Host } from "../io/host.js"
import { resolvePath } from "../io/paths.js"
import { ownCommand } from "../node/ownCommand.js"
import { warn } from "../output/problems.js"
import { type Level, newLevel } from "../parse/line.js"
import { Invocation } from "../run/invocation.js"
import { escapedJson } from "../text/escape.js"
import type { Served } from "./catalog.js"
import { chosen, type Options } from "./serve.js"

const wordOf = (run: Run, flag: ParamSpec, text: string): string => {
  if (flag.isSwitch && text === "true") return dashed(flag.name)
  // `-C` has moved the directory by now.
  const path =
    flag.aliases.includes("C") && flag.value.path
      ? run.io.cwd
      : flag.value.path && text !== "-" && resolvePath(run, text)
  return `${dashed(flag.name)}=${path || text}`
}

/** The variables that are set now, and that a tool would read. */
const variablesInUse = ({ env }: Run, above: ReadonlyArray<Level>, served: ReadonlyArray<Served>): Array<string> => {
  const names = served
    .flatMap(({ specs }) => chainsOf([...above.slice(0, -1), ...specs.map((spec) => newLevel(spec))]))
    .flatMap((chain) => {
      const { inputs, builtIns } = chain.level.spec
      return [...inputs, ...builtIns.map(({ flag }) => flag)].flatMap((param) =>
        variablesOf(chain, param).flatMap((name) => [name, ...fileVariablesOf(param, [name])])
      )
    })
  return [...new Set(names)].filter((name) => env.get(name))
}

/** The flags on this line go into the entry, but for the secrets. */
export const printEntry = (options: Options): Task =>
  Effect.gen(function* () {
    const { run } = yield* Invocation
    const chains = run.chains.slice(0, -2)
    const above = chains.map(({ level }) => level)
    const variables = variablesInUse(run, above, yield* chosen(above, options))
    if (variables.length > 0)
      yield* warn({
        message: `the entry leaves out the variables that are set here: ${variables.join(", ")}`,
        hint: 'add those that the server needs under "env"'
      })
    const words: Array<string> = []
    for (const [depth, chain] of chains.entries()) {
      if (depth > 0) words.push(chain.level.spec.name)
      for (const [flag, texts] of chain.level.typed) {
        const hint = `set ${mainVariable(chain, flag) ?? "it"} where the client starts the server`
        if (flag.value.secret) yield* warn({ message: `${labelOf(flag)} is a secret, and is left out`, hint })
        else words.push(...texts.map((text) => wordOf(run, flag, text)))
      }
    }
    const name = run.line.levels[0]?.spec.name ?? ""
    const [command, ...before] = (yield* Host).isReal ? ownCommand() : [name]
    const own = [...options.only.map((tool) => `--only=${tool}`), ...(options.saysYes ? ["--yes"] : [])]
    const args = [...before, ...words, run.line.levels.at(-2)?.spec.name, ...own]
    yield* run.io.stdout.write(`${escapedJson({ mcpServers: { [name]: { command, args } } }, undefined, 2)}\n`)
  })
