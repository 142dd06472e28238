import * as Redacted from "effect/Redacted"
import { Command, Config, Env, Flag, Stdio, Value } from "effect-halyard"
import { withConfigCommands, withFormat } from "effect-halyard/extensions"
import * as Effect from "#seam/Effect"
import * as Option from "#seam/Option"
import { run } from "../run.js"

const optional = (flag) => flag.pipe(Flag.withDefault(undefined))

const root = Command.make("app", {
  region: optional(Flag.string("region").pipe(Flag.withAlias("r"), Flag.withDescription("Where to run"))),
  addr: optional(Flag.string("listen-addr")),
  port: optional(Flag.integer("port").pipe(Flag.filter((port) => port < 65536, "expected a port"))),
  big: optional(Flag.bigint("big").pipe(Flag.map(String))),
  debug: optional(Flag.boolean("debug")),
  mode: optional(Flag.choice("mode", ["fast", "safe"])),
  tags: optional(Flag.string("tags").pipe(Flag.repeated())),
  labels: optional(Flag.keyValue("labels")),
  token: optional(Flag.redacted("token").pipe(Flag.map(Redacted.value)))
})

const show = Command.withHandler((own) =>
  Effect.flatMap(Command.input(root), (all) => Stdio.print(JSON.stringify({ ...all, ...own })))
)

export const retries = Config.key("http.retries", Value.integer, {
  default: 3,
  description: "How often to try",
  check: (count) => (count > 9 ? "expected at most 9" : undefined)
})

/** A program that prints the values that it got as JSON. */
export const appWith = (...sources) =>
  root.pipe(
    show,
    Command.withSubcommands([Command.make("deploy", { replicas: optional(Flag.integer("replicas")) }).pipe(show)]),
    Command.withEnv(Env.prefix()),
    Command.withConfig(...sources, retries),
    withConfigCommands(),
    withFormat()
  )

export const app = appWith(Config.flag("config"), Config.project(), Config.user())

/** Runs the program on one file, and gives the result together with its `values`. */
export const read = async (name, content, { line = "", env = {}, ...options } = {}) => {
  const result = await run(appWith(Config.file(name, options)), line, { env, files: { [name]: content } })
  return { ...result, values: Option.getOrUndefined(Option.liftThrowable(JSON.parse)(result.stdout)) }
}

export const utf16 = (text, order = "le") => {
  const bytes = Buffer.from(text, "utf16le")
  return order === "le" ? bytes : bytes.swap16()
}

const bare = (name, options) =>
  Command.make("app").pipe(Command.withConfig(Config.file(name, options)), withConfigCommands(), withFormat())

/** Runs `config ...` of a program that declares nothing on one file, and gives the result with the file's `text`. */
export const editFree = async (name, text, argv, options) => {
  const words = Array.isArray(argv) ? argv : argv.split(" ")
  const result = await run(bare(name, options), ["config", ...words], {
    files: text === undefined ? {} : { [name]: text }
  })
  return { ...result, text: result.files[`/${name}`] }
}
