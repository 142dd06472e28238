import { Command, Config, Env, ExitCode } from "effect-halyard"
import {
  withCompletion,
  withConfigCommands,
  withDocs,
  withFormat,
  withHelpCommand,
  withNoInput,
  withQuiet,
  withVersion
} from "effect-halyard/extensions"
import { withMcp } from "effect-halyard/Mcp"
import { deploy } from "./deploy.js"
import { fleet } from "./fleet/fleet.js"
import { root } from "./root.js"

const blue = (text: string): string => `\x1b[34m${text}\x1b[39m`

export const ship = root.pipe(
  Command.withDescription("Deploy and manage services"),
  Command.withSubcommands([
    deploy,
    fleet,
    Command.lazy("regions", "List the regions", async () => (await import("./regions.js")).regions)
  ]),
  Command.withEnv(Env.prefix("SHIP")),
  Command.withConfig(Config.flag("config"), Config.project({ paths: "file", stopAt: ".git" }), Config.user()),
  Command.withExitCodes({
    Unreachable: ExitCode.unavailable,
    Unauthorized: ExitCode.noPermission,
    StoreFailed: ExitCode.ioError
  }),
  Command.withTheme({ inheritedFlag: blue, progress: blue }),

  withFormat(),
  withNoInput(),
  withQuiet(),
  withConfigCommands(),
  withCompletion(),
  withDocs(),
  withMcp(),
  withHelpCommand(),
  withVersion({ version: "1.0.0" })
)
