import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Logger from "effect/Logger"
import * as ChildProcess from "effect/process/ChildProcess"
import { ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
import * as Schema from "effect/Schema"
import * as TestClock from "effect/testing/TestClock"

export * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
export { FileSystem } from "effect/FileSystem"
export { TestClock }

export const testClock = TestClock.layer()

export const loggers = {
  pretty: Logger.layer([Logger.consolePretty()]),
  json: Logger.layer([Logger.consoleJson]),
  logFmt: Logger.layer([Logger.consoleLogFmt])
}

export const configs = {
  string: Config.String,
  boolean: Config.Boolean,
  integer: Config.Int,
  list: (name) => Config.Array(Schema.String, name),
  record: (name) => Config.Record(Schema.String, Schema.String, name)
}

export const schemas = {
  literals: (...texts) => Schema.Literals(texts),
  minLength: (length) => Schema.String.check(Schema.isMinLength(length)),
  positiveFromString: Schema.NumberFromString.check(Schema.isGreaterThan(0)),
  redactedFromText: Schema.RedactedFromValue,
  redacted: Schema.Redacted
}

export { Path } from "effect/Path"
export { take as takeKey } from "effect/Queue"
export { Stdio } from "effect/Stdio"
export { Terminal } from "effect/Terminal"

export class SchemaError extends Schema.TaggedError()("Missing", { id: Schema.Number }) {}

export const children = {
  make: ([program, ...args], options) => ChildProcess.make(program, args, { extendEnv: true, ...options }),
  inheriting: ([program, ...args]) =>
    ChildProcess.make(program, args, { stdin: "inherit", stdout: "inherit", stderr: "inherit" }),
  pipe: ChildProcess.pipeTo,
  start: (command) => command,
  string: (command) => ChildProcessSpawner.use((spawner) => spawner.string(command)),
  exitCode: (command) => ChildProcessSpawner.use((spawner) => spawner.exitCode(command))
}

export * as Headers from "effect/http/Headers"
export * as HttpClientRequest from "effect/http/HttpClientRequest"

export const providerOf = (values) => ConfigProvider.layer(ConfigProvider.fromUnknown(values))
