// Prompts. One whose options the file does not show stays with its library, where it still runs.
import { definitionOf } from "../scope.js"
import { fieldsOf, itemsOf, unquote } from "../syntax.js"
import { each, objectOf, renamed, step, world } from "./forms.js"
import { filterCheck, orElse, rangeCheck, validateCheck } from "./promptChecks.js"
import { promptOptionsOf } from "./promptOptions.js"

/** `write(use, options)` gives the new prompt. It passes over the options that only change how the old one looked. */
const prompt = (write) => (use) => {
  if (use.args === undefined) return undefined
  const options = use.args.length === 0 ? {} : promptOptionsOf(use, use.args[0])
  if (options === undefined || Object.keys(options).some((key) => key.startsWith("["))) return undefined
  const text = write(use, options)
  if (text && options.theme) use.note("a prompt has no theme of its own: use Command.withTheme")
  return text
}

/** `finish(answer)` gives the code of what the library made of the answer. */
const ask = (use, name, { message }, options, finish) => {
  const asked = `${use.to(`Prompt.${name}`)}(${objectOf({ message: orElse(message, '"Choose"'), ...options })})`
  const answer = use.fresh("answer")
  return finish ? `${asked}.pipe(${use.to("Effect.map")}((${answer}) => ${finish(answer)}))` : asked
}

// In `effect/cli` a default is text that is already typed. In `@effect/cli` it stands in for an empty answer.
const textOptions = (use, options) => ({
  [use.isEffect3 ? "default" : "initial"]: options.default?.print(),
  check: validateCheck(use, options.validate)
})

const text = prompt((use, options) => ask(use, "text", options, textOptions(use, options)))

const list = prompt((use, options) =>
  ask(
    use,
    "text",
    options,
    textOptions(use, options),
    (answer) => `${answer}.split(${orElse(options.delimiter, '","')})`
  )
)

/** Halyard's has no default, so that of `@effect/cli` is put in afterwards. */
const password = prompt((use, options) => {
  const hasDefault = use.isEffect3 && options.default !== undefined
  const value = (answer) =>
    `${use.to("Redacted.value")}(${answer})${hasDefault ? ` || ${orElse(options.default, '""')}` : ""}`
  const own = {
    initial: use.isEffect3 ? undefined : options.default?.print(),
    check: validateCheck(use, options.validate, value)
  }
  return ask(use, "password", options, own, hasDefault && ((answer) => `${use.to("Redacted.make")}(${value(answer)})`))
})

const typedNumber = (option) => {
  if (option === undefined) return undefined
  const code = orElse(option, '""')
  return /^\d+$/.test(code) ? `"${code}"` : `String(${code})`
}

/** The libraries round a float before they check it, and a `validate` replaces their check of `min` and `max`. */
const number = (type) =>
  prompt((use, options) => {
    const { validate, min, max, precision } = options
    if (validate?.isOptional && (min || max)) return undefined
    const factor = precision ? `10 ** ${orElse(precision, "2")}` : "100"
    const value = (answer) => (type === "float" ? `Math.round(${answer} * ${factor}) / ${factor}` : answer)
    const own = {
      value: use.to(`Value.${type}`),
      initial: typedNumber(options.default),
      check: validateCheck(use, validate, value) ?? rangeCheck(use, options, value)
    }
    return ask(use, "text", options, own, type === "float" && value)
  })

const date = prompt((use, options) => {
  use.note("a date is now typed, as 2024-01-31 or 2024-01-31T09:30, and is in UTC unless it has an offset")
  return ask(use, "text", options, {
    value: use.to("Value.date"),
    default: orElse(options.initial, "new Date()"),
    check: validateCheck(use, options.validate)
  })
})

const withSlash = (code) => (/^"[^"]*"$/.test(code) ? code.replace(/\/?"$/, '/"') : `\`\${${code}}/\``)

/** A path is typed, with Tab to complete it, so the folder to start in and the default are typed already. */
const file = prompt((use, options) => {
  const written = options.type?.node && definitionOf(options.type.node)
  if (options.type && !written?.is("string")) return undefined
  const type = written ? unquote(written) : "file"
  if (type === "either") use.note("Value.path does not check whether the path exists: add a check that does")
  const folder = options.startingPath && withSlash(orElse(options.startingPath, '"."'))
  if (folder && options.default) use.note("a relative default was within startingPath: put that folder before it")
  return ask(use, "text", options, {
    message: orElse(options.message, '"Choose a file"'),
    value: use.to(`Value.${type === "either" ? "path" : type}`),
    initial: options.default?.print() ?? folder,
    check: filterCheck(use, options.filter)
  })
})

const relabel = (use, choice) =>
  use.printWith(choice, (member) => {
    if (member.text() === "title") return "label: title"
    if (!member.is("pair") || member.field("key").text() !== "title") return use.print(member)
    return `label: ${use.print(member.field("value"))}`
  })

const isChoice = (node) => fieldsOf(node)?.title !== undefined

/** Choices that are written in place get `label`. Others may be shared, so they are converted where they are used. */
const choicesOf = (use, { node, isInPlace, print }) => {
  if (isInPlace && node.is("array") && itemsOf(node).every(isChoice)) {
    return use.printWith(node, (item) => (item.is("object") ? relabel(use, item) : use.print(item)))
  }
  return `${isInPlace ? use.subject(node) : print()}.map(({ title, ...choice }) => ({ ...choice, label: title }))`
}

/** A choice keeps its `title` until it is given to a prompt. */
const choiceType = (use) => `(Omit<${use.calling(use.to("Prompt.Choice"))}, "label"> & { readonly title: string })`

const choosing = (name) =>
  prompt((use, options) => {
    const { choices, min, max } = options
    return (
      choices && ask(use, name, options, { choices: choicesOf(use, choices), min: min?.print(), max: max?.print() })
    )
  })

const confirm = prompt((use, options) => ask(use, "confirm", options, { default: options.initial?.print() }))

/** A toggle with words of its own is a choice between them. */
const toggle = prompt((use, options) => {
  const { active, inactive, initial } = options
  if (!active && !inactive) return confirm(use)
  const choices = `[{ label: ${orElse(active, '"on"')}, value: true }, { label: ${orElse(inactive, '"off"')}, value: false }]`
  return ask(use, "select", options, { choices, default: orElse(initial, "false") })
})

/** Halyard's prompts are Effects already. */
const run = step(0, (use) => `${use.to("Effect.map")}((answer) => answer)`)

export const prompts = {
  ...each("text String", text),
  ...each("list List", list),
  ...each("password Password hidden Hidden", password),
  ...each("integer Int", number("integer")),
  ...each("float Number", number("float")),
  ...each("date Date", date),
  ...each("file File", file),
  ...each("select Select autoComplete AutoComplete", choosing("select")),
  ...each("multiSelect MultiSelect", choosing("multiSelect")),
  ...each("confirm Confirm", confirm),
  ...each("toggle Toggle", toggle),
  ...each("SelectChoice Prompt.SelectChoice", choiceType),
  ...each("Environment Prompt.Environment", world),
  run: (use) => (use.args?.length === 1 ? use.subject(use.args[0]) : run(use)),
  all: renamed("Effect.all"),
  map: renamed("Effect.map"),
  flatMap: renamed("Effect.flatMap"),
  succeed: renamed("Effect.succeed")
}
