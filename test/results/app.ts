import Ajv from "ajv/dist/2020.js"
import { Command, Help, Output } from "effect-halyard"
import { withFormat, withNoHeader } from "effect-halyard/extensions"
import * as Effect from "#seam/Effect"
import * as Stream from "#seam/Stream"
import { run } from "../run.js"

const formats = (command) =>
  command.pipe(withFormat({ extra: [Output.csv, Output.tsv], jsonFlag: true }), withNoHeader())

export const returning = (schema, value, options) =>
  Command.make("app").pipe(
    Command.withResult(schema, () => Effect.succeed(value), options),
    formats
  )

export const streaming = (schema, values, options) =>
  Command.make("app").pipe(
    Command.withResultStream(schema, () => Stream.fromIterable(values), options),
    formats
  )

export const handling = (effect) =>
  Command.make("app").pipe(
    Command.withHandler(() => effect),
    formats
  )

/** The stdout of a run that has to succeed. */
export const printed = async (command, argv, world) => {
  const { exitCode, stdout, stderr } = await run(command, argv, world)
  if (exitCode !== 0 || stderr !== "") throw new Error(`exit code ${exitCode}: ${stderr}`)
  return stdout
}

export const described = (command) => Effect.runPromise(Help.describe(command))

/** The JSON that a command prints, which has to fit the JSON Schema of its description. */
export const json = async (command) => {
  const data = JSON.parse(await printed(command, "--json"))
  const { output } = await described(command)
  const ajv = new Ajv({ strict: false, validateFormats: false })
  if (!ajv.validate(output, data))
    throw new Error(`${JSON.stringify(data)} does not fit ${JSON.stringify(output)}: ${ajv.errorsText()}`)
  return data
}
