import * as Config from "effect/Config"
import * as Logger from "effect/Logger"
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
