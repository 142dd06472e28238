// The rules by the library's module. Each table holds the spellings of `@effect/cli`, the betas and Effect 4.2.
import { combinators } from "./combinators.js"
import { commands, errors, globalFlags } from "./commands.js"
import { constructors } from "./constructors.js"
import { prompts } from "./prompts.js"
import { runs } from "./running.js"

const flags = { ...constructors("Flag"), ...combinators("Flag") }
const args = { ...constructors("Arg"), ...combinators("Arg") }

const modules = {
  Flag: flags,
  Options: flags,
  Argument: args,
  Args: args,
  Command: { ...commands, ...runs },
  GlobalFlag: globalFlags,
  CliError: errors,
  Prompt: prompts
}

const rules = new Map(
  Object.entries(modules).flatMap(([module, table]) =>
    Object.entries(table).map(([member, rule]) => [`${module}.${member}`, rule])
  )
)

/** The rule for a dotted name, such as `Flag.string`. */
export const ruleFor = (name) => rules.get(name)
