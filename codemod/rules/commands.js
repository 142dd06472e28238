// Commands and global flags.
import { chainOf, fieldsOf, itemsOf, optionsOf } from "../syntax.js"
import { each, renamed, renamedStep, step, world } from "./forms.js"

const make = (use) => {
  const inputs = Object.values(fieldsOf(use.args?.[1]) ?? {})
  if (inputs.some((input) => input.is("object") || input.is("array"))) {
    use.note("inputs are one flat record: lift the nested ones, and regroup them in the handler")
  }
  return renamed("Command.make")(use)
}

/** Beside a short description it is the long text. Alone, it is also the line in the parent's list. */
const withDescription = (use) => {
  const isShort = (node) => use.nameAt(node) === "Command.withShortDescription" && chainOf(node).id() === chain.id()
  const chain = chainOf(use.node)
  const hasShort = chain.findAll({ rule: { kind: "call_expression" } }).some(isShort)
  return renamedStep(hasShort ? "Command.withDetails" : "Command.withDescription")(use)
}

const isPipeStep = (use) => use.args.length === 2 || /\bpipe$/.test(use.node.parent().parent().child(0).text())

const withExamples = step(1, (use, list) => {
  const examples = list.is("array") ? itemsOf(list).map((item) => optionsOf(item, ["command", "description"])) : []
  const withExample = use.to("Command.withExample")
  // A pipe takes some twenty steps, so a long list is folded like one that is not written out.
  if (examples.length === 0 || examples.length > 6 || examples.includes(undefined) || !isPipeStep(use)) {
    const add = `(command, example: { command: string; description?: string | undefined }) => ${withExample}(example.command, example.description)(command)`
    return `(self) => ${use.subject(list)}.reduce(${add}, self)`
  }
  const write = ({ command, description }) =>
    `${withExample}(${[command, description ?? []].flat().map(use.print).join(", ")})`
  return examples.map(write).join(", ")
})

const withSubcommands = step(1, (use, list) => {
  if (list.is("array") && itemsOf(list).some((item) => item.is("object"))) {
    use.note("list the commands of each group directly, and give each one Command.withGroup(title)")
  }
  return `${use.to("Command.withSubcommands")}(${use.print(list)})`
})

const withGlobalFlags = step(1, (use, list) => {
  const globals = list.is("array") ? itemsOf(list).map(use.print).join(", ") : `...${use.print(list)}`
  return `${use.to("Command.withGlobals")}(${globals})`
})

export const commands = {
  make,
  withDescription,
  withShortDescription: renamedStep("Command.withDescription"),
  withExamples,
  withSubcommands,
  withGlobalFlags,
  withHandler: renamedStep("Command.withHandler"),
  withAlias: renamedStep("Command.withAlias"),
  ...each("withHidden unlisted", renamedStep("Command.hidden", 0)),
  ...each("Command.Config.Infer Command.ParseConfig", renamed("Command.Infer")),
  "Command.Config": renamed("Command.Inputs"),
  "Command.Any": renamed("Command.Any"),
  Environment: world
}

/** `GlobalFlag.setting(id)({ flag })`. The arguments are those of the second call. */
const setting = (use) => {
  const flag = use.isCurried ? optionsOf(use.args[0], ["flag"])?.flag : undefined
  return flag && `${use.to("Command.global")}(${use.print(flag)})`
}

export const globalFlags = each("setting Setting", setting)
