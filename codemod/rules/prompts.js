// Prompts. One with an option that Halyard lacks stays with its library, where it still runs.
import { fieldsOf, itemsOf, optionsOf } from "../syntax.js"
import { each, objectOf, renamed, step, world } from "./forms.js"

/** `write(use, options, text)` gives the new options; `text(key)` prints an old one. */
const prompt = (name, keys, write) => (use) => {
  const options = use.args?.length === 1 ? optionsOf(use.args[0], ["message", ...keys]) : undefined
  if (options?.message === undefined || (keys.includes("choices") && !options.choices)) return undefined
  const text = (key) => options[key] && use.print(options[key])
  return `${use.to(`Prompt.${name}`)}(${objectOf({ message: text("message"), ...write(use, options, text) })})`
}

const checkOf = (use, validate, value) => {
  if (validate === undefined) return undefined
  use.note("check only accepts or refuses: if validate changed the answer, change it after the prompt")
  const complaint = `${use.to("Effect.match")}({ onFailure: (complaint) => complaint, onSuccess: () => undefined })`
  const validated = `${use.to("Effect.flatMap")}(${use.print(validate)})`
  return `(answer) => ${use.to("Effect.succeed")}(${value()}).pipe(${validated}, ${complaint})`
}

const relabel = (use, choice) =>
  use.printWith(choice, (member) => {
    if (member.text() === "title") return "label: title"
    if (!member.is("pair") || member.field("key").text() !== "title") return use.print(member)
    return `label: ${use.print(member.field("value"))}`
  })

const isChoice = (node) => fieldsOf(node)?.title !== undefined

/** Choices that are written in place get `label`. Others may be shared, so they are converted where they are used. */
const choicesOf = (use, choices) => {
  if (choices.is("array") && itemsOf(choices).every(isChoice)) {
    return use.printWith(choices, (item) => (item.is("object") ? relabel(use, item) : use.print(item)))
  }
  return `${use.subject(choices)}.map(({ title, ...choice }) => ({ ...choice, label: title }))`
}

/** A choice keeps its `title` until it is given to a prompt. */
const choiceType = (use) => `(Omit<${use.calling(use.to("Prompt.Choice"))}, "label"> & { readonly title: string })`

const text = prompt("text", ["default", "validate"], (use, options, text) => ({
  // In `effect/cli` a default is text that is already typed. In `@effect/cli` it stands in for an empty answer.
  [use.isEffect3 ? "default" : "initial"]: text("default"),
  check: checkOf(use, options.validate, () => "answer")
}))

const password = prompt("password", ["validate"], (use, options) => ({
  check: checkOf(use, options.validate, () => `${use.to("Redacted.value")}(answer)`)
}))

const select = prompt("select", ["choices", "maxPerPage"], (use, options) => ({
  choices: choicesOf(use, options.choices)
}))

const multiSelect = prompt("multiSelect", ["choices", "maxPerPage", "min", "max"], (use, options, text) => ({
  choices: choicesOf(use, options.choices),
  min: text("min"),
  max: text("max")
}))

const confirm = prompt("confirm", ["initial"], (_use, _options, text) => ({ default: text("initial") }))

/** Halyard's prompts are Effects already. */
const run = step(0, (use) => `${use.to("Effect.map")}((answer) => answer)`)

export const prompts = {
  ...each("text String", text),
  ...each("password Password", password),
  ...each("select Select autoComplete AutoComplete", select),
  ...each("multiSelect MultiSelect", multiSelect),
  ...each("confirm Confirm toggle Toggle", confirm),
  ...each("SelectChoice Prompt.SelectChoice", choiceType),
  ...each("Environment Prompt.Environment", world),
  run: (use) => (use.args?.length === 1 ? use.subject(use.args[0]) : run(use)),
  all: renamed("Effect.all"),
  map: renamed("Effect.map"),
  flatMap: renamed("Effect.flatMap"),
  succeed: renamed("Effect.succeed")
}
