// What tests need of Effect and cannot write the same way for both majors. major.v4.ts has the same names.
import * as Command from "@effect/platform/Command"
import * as Headers from "@effect/platform/Headers"
import * as HttpClientRequest from "@effect/platform/HttpClientRequest"
import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Layer from "effect/Layer"
import * as Logger from "effect/Logger"
import * as Schema from "effect/Schema"
import * as TestContext from "effect/TestContext"

export { FileSystem } from "@effect/platform/FileSystem"
export * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
export * as TestClock from "effect/TestClock"

export const testClock = TestContext.TestContext

export const loggers = { pretty: Logger.pretty, json: Logger.json, logFmt: Logger.logFmt }

export const configs = {
  string: Config.string,
  boolean: Config.boolean,
  integer: Config.integer,
  list: (name) => Config.array(Config.string(), name),
  record: (name) => Config.map(Config.hashMap(Config.string(), name), Object.fromEntries)
}

export const schemas = {
  literals: (...texts) => Schema.Literal(...texts),
  minLength: (length) => Schema.String.pipe(Schema.minLength(length)),
  positiveFromString: Schema.NumberFromString.pipe(Schema.positive()),
  redactedFromText: Schema.Redacted,
  redacted: Schema.RedactedFromSelf
}

export { Path } from "@effect/platform/Path"
export { Terminal } from "@effect/platform/Terminal"

export const takeKey = (input) => input.take

export class SchemaError extends Schema.TaggedError()("Missing", { id: Schema.Number }) {}

export const children = {
  make: (
    argv,
    { cwd, env = {}, extendEnv = true, shell = false, stdin = "pipe", stdout = "pipe", stderr = "pipe" } = {}
  ) =>
    Command.make(...argv).pipe(
      // The lowest supported platform takes no options here, and only test/children needs them.
      extendEnv ? Command.env(env) : Command.env(env, { extendEnv }),
      Command.runInShell(shell),
      Command.stdin(stdin),
      Command.stdout(stdout),
      Command.stderr(stderr),
      cwd === undefined ? (self) => self : Command.workingDirectory(cwd)
    ),
  inheriting: (argv) =>
    Command.make(...argv).pipe(Command.stdin("inherit"), Command.stdout("inherit"), Command.stderr("inherit")),
  pipe: Command.pipeTo,
  start: Command.start,
  string: Command.string,
  exitCode: Command.exitCode
}

export { Headers, HttpClientRequest }

export const providerOf = (values) => Layer.setConfigProvider(ConfigProvider.fromMap(new Map(Object.entries(values))))
