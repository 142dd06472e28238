// The settings of a service, from flags, SERVER_* variables and a config file. Its work is a log line on each refresh.
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"

import { Command, Config, Env, Flag, Stdio } from "effect-halyard"
import { logging } from "./logging.js"

export const server = Command.make("server", {
  listenAddr: Flag.string("listen-addr").pipe(
    Flag.filter((address) => /:\d+$/.test(address), "expected host:port"),
    Flag.withDefault("localhost:8080"),
    Flag.withPlaceholder("host:port"),
    Flag.withDescription("Where to listen")
  ),
  refresh: Flag.duration("refresh").pipe(
    Flag.filter((wait) => Duration.toMillis(wait) > 0, "expected more than zero"),
    Flag.withDefault(Duration.seconds(15)),
    Flag.withDescription("How often to refresh")
  ),
  debug: Flag.boolean("debug").pipe(Flag.withDescription("Log each refresh"))
}).pipe(
  Command.withDescription("Run until interrupted"),
  Command.withHandler(({ listenAddr, refresh }) =>
    Stdio.printLine(`serving ${listenAddr}, refreshing every ${Duration.format(refresh)}`).pipe(
      Effect.andThen(Effect.forever(Effect.delay(Effect.logDebug("refreshed"), refresh))),
      Effect.ensuring(Stdio.printLine("stopped"))
    )
  ),
  Command.provide(({ debug }) => logging(debug)),
  Command.withEnv(Env.prefix()),
  Command.withConfig(Config.flag("config", { default: "server.conf" }))
)
