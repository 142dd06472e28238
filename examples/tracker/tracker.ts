// The whole client. Its commands, flags, help and tables follow from the API.
import { Command, Config, Env, Output } from "effect-halyard"
import { withCompletion, withConfigCommands, withDocs, withFormat, withNoHeader } from "effect-halyard/extensions"
import * as HttpApiCommand from "effect-halyard/HttpApiCommand"
import { withMcp } from "effect-halyard/Mcp"
import { api } from "./api.js"

export const tracker = HttpApiCommand.make("tracker", api, { baseUrl: "http://127.0.0.1:4280" }).pipe(
  HttpApiCommand.withCommand("issues list", Command.withAlias("ls")),
  Command.withExitCodes({ NotFound: 4, Denied: 77 }),
  Command.withEnv(Env.prefix("TRACKER")),
  Command.withConfig(Config.project(), Config.user()),
  withFormat({ extra: [Output.csv, Output.tsv], jsonFlag: true }),
  withNoHeader(),
  withConfigCommands(),
  withCompletion(),
  withDocs(),
  withMcp()
)
