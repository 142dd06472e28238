/** Serves a program's commands as tools of the Model Context Protocol. It needs `@modelcontextprotocol/server` 2. */
import * as Effect from "#seam/Effect"
import * as Arg from "./Arg.js"
import { usage } from "./CliError.js"
import * as Command from "./Command.js"
import * as Flag from "./Flag.js"
import { commandOf, commandSpec, commandWith, type Task } from "./internal/describe/command.js"
import { broken } from "./internal/describe/param.js"
import { onDemand } from "./internal/io/onDemand.js"
import type { Options } from "./internal/mcp/serve.js"
import { showsHelp } from "./internal/parse/line.js"
import type { Stage } from "./internal/run/state.js"
import { quote } from "./internal/text/escape.js"

const worldModule = onDemand("mcp/world", () => import("./internal/mcp/world.js"))
const serveModule = onDemand("mcp/serve", () => import("./internal/mcp/serve.js"))
const entryModule = onDemand("mcp/clientEntry", () => import("./internal/mcp/clientEntry.js"))

/** What `withMcp` serves. */
export interface McpOptions {
  /** Whether a command is a tool. It gets the command's path below the root, such as `["pods", "remove"]`. */
  readonly include?: (path: ReadonlyArray<string>) => boolean
  /** The bytes that one call may print and return. It is 1 MiB unless told. */
  readonly outputLimit?: number
}

const claimStdio: Stage = function* (state) {
  const { line } = state.run
  if (!showsHelp(line) && line.action === undefined) yield* (yield* worldModule).claimStdio(state)
}

const only = Flag.string("only").pipe(
  Flag.repeated({ separator: "," }),
  Flag.withPlaceholder("name"),
  Flag.withDescription("Serve only this tool, or the tools of this group")
)
const yes = Flag.boolean("yes").pipe(Flag.withDescription("Run destructive commands without asking"))
const more = Arg.string("name").pipe(Arg.repeated(), Arg.withDescription("More names for --only"))

/**
 * Adds `mcp`, which serves each visible command as a tool on stdio, and `mcp config`, which prints the entry for a client.
 *
 * @example
 * ```ts
 * const status = Command.make("status", {}, () => Stdio.printLine("ok"))
 * const reset = Command.make("reset", {}, () => Stdio.printLine("done"))
 * const app = Command.make("app").pipe(
 *   Command.withSubcommands([status, reset]),
 *   Mcp.withMcp({ include: ([name]) => name !== "reset" })
 * )
 * ```
 * @see docs/mcp.md
 * @category tools
 */
export const withMcp = ({ include = () => true, outputLimit = 2 ** 20 }: McpOptions = {}): Command.Extension => {
  if (!(outputLimit > 0)) broken("the outputLimit of withMcp must be a number of bytes above 0")
  const group = Command.make("mcp", { only, yes, more })
  const running = (names: ReadonlyArray<string>, run: (options: Options) => Task): Effect.Effect<unknown> =>
    // What it fails with has an exit code of its own, and it needs only what every run has.
    Effect.flatMap(Command.input(group), (input): Task => {
      const [stray] = input.only.length === 0 ? names : []
      if (stray !== undefined)
        return usage(`unexpected argument ${quote(stray)}`, "did you mean 'mcp config', or 'mcp --only <name>'?")
      return run({ include, outputLimit, only: [...input.only, ...names], saysYes: input.yes })
    }) as Effect.Effect<unknown>
  const config = Command.make("config", { more }, (own) =>
    running(own.more, (options) => Effect.flatMap(entryModule, ({ printEntry }) => printEntry(options)))
  ).pipe(Command.withDescription("Print the entry for a client's settings"))
  const mcp = group.pipe(
    Command.withDescription("Serve the commands to an agent, by the Model Context Protocol"),
    Command.withHandler((own) =>
      running(own.more, (options) => Effect.flatMap(serveModule, ({ serve }) => serve(options)))
    ),
    Command.withSubcommands([config]),
    Command.withGroup("More commands"),
    Command.standalone
  )
  const spec = commandSpec(mcp)
  return Command.withSubcommands([
    commandOf<Command.Any<never, never>>(commandWith(spec, { brought: { ...spec.brought, claimStdio } }))
  ])
}

/**
 * Tells a client that the command's tool changes nothing. A command from a GET endpoint says so already.
 *
 * @example
 * ```ts
 * const status = Command.make("status", {}, () => Stdio.printLine("ok")).pipe(Mcp.readOnly)
 * const app = Command.make("app").pipe(Command.withSubcommands([status]), Mcp.withMcp())
 * ```
 * @see docs/mcp.md
 * @category tools
 */
export const readOnly: Command.Extension = (self) => {
  const spec = commandSpec(self)
  if (spec.load !== undefined) broken(`"${spec.name}" is lazy: mark it in its own module`)
  return commandOf(commandWith(spec, { readOnly: true }))
}
