// The rules by the library's module. Each table holds the spellings of `@effect/cli`, the betas and Effect 4.2.
import { combinators } from "./combinators.js"
import { commands, globalFlags } from "./commands.js"
import { constructors } from "./constructors.js"
import { cliErrors, helpDocs, spans, validationErrors } from "./errors.js"
import { fallbacks } from "./fallbacks.js"
import { prompts } from "./prompts.js"
import { providers } from "./providers.js"
import { runs } from "./running.js"

const flags = { ...constructors("Flag"), ...combinators("Flag"), ...fallbacks("Flag") }
const args = { ...constructors("Arg"), ...combinators("Arg"), ...fallbacks("Arg") }

const modules = {
  Flag: flags,
  Options: flags,
  Argument: args,
  Args: args,
  Command: { ...commands, ...providers, ...runs },
  GlobalFlag: globalFlags,
  CliError: cliErrors,
  ValidationError: validationErrors,
  HelpDoc: helpDocs,
  Span: spans,
  Prompt: prompts
}

const rules = new Map(
  Object.entries(modules).flatMap(([module, table]) =>
    Object.entries(table).map(([member, rule]) => [`${module}.${member}`, rule])
  )
)

/** The rule for a dotted name, such as `Flag.string`. */
export const ruleFor = (name) => rules.get(name)
