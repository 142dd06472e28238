/** Compares one flag, argument or config key with what it has become. */
import type { ParamInfo } from "../../../Help.js"
import { additionIf, breakIf, compareNames, type Finding, records, without, wordingIf } from "./change.js"

export const labelOf = (param: ParamInfo): string =>
  param.kind === "argument" ? `<${param.name}>` : (param.spellings[0] ?? `config key ${param.name}`)

export const isSwitch = (param: ParamInfo): boolean => param.placeholder === undefined

const typeOf = (param: ParamInfo): string => (param.readsFile ? "a file's text" : param.type)

/** The first release saved the password of a default URL as it was. */
const withoutPasswords = (text: string): string => text.replace(/(:\/\/[^\s/:]*:)[^\s/]*@/g, "$1***@")

const defaultOf = (param: ParamInfo): string => {
  if (param.default !== undefined) return withoutPasswords(param.default)
  if (!isSwitch(param)) return "none"
  return param.type === "count" ? "0" : "false"
}

const implicitOf = ({ implicit }: ParamInfo): string =>
  implicit === undefined ? "none" : `"${withoutPasswords(implicit)}"`

const compareValues = (old: ParamInfo, now: ParamInfo, label: string): Array<Finding> => {
  const changed = (what: string, read: (param: ParamInfo) => string): Array<Finding> => {
    const values = old.secret || now.secret ? "" : ` from ${read(old)} to ${read(now)}`
    return breakIf(read(old) !== read(now), `the ${what} of ${label} changed${values}`)
  }
  const bothOptional = !old.required && !now.required
  const bothChoose = old.choices !== undefined && now.choices !== undefined && !old.secret && !now.secret
  return [
    ...breakIf(typeOf(old) !== typeOf(now), `the type of ${label} changed from ${typeOf(old)} to ${typeOf(now)}`),
    ...breakIf(isSwitch(old) && !isSwitch(now), `${label} now takes a value`),
    ...breakIf(!isSwitch(old) && isSwitch(now), `${label} no longer takes a value`),
    ...breakIf(!old.required && now.required, `${label} is now required`),
    ...additionIf(old.required && !now.required, `${label} is now optional`),
    ...(bothOptional ? changed("default", defaultOf) : []),
    ...changed("implicit value", implicitOf),
    ...breakIf(old.choices === undefined && now.choices !== undefined, `${label} now takes only some words`),
    ...(bothChoose ? compareNames(old.choices, now.choices, (choice) => `the choice "${choice}" of ${label}`) : [])
  ]
}

const compareRepeats = (old: ParamInfo, now: ParamInfo, label: string): Array<Finding> => {
  if (old.rest !== now.rest)
    return breakIf(true, `${label} ${now.rest ? "now" : "no longer"} takes all remaining words`)
  if (!now.repeated) return breakIf(old.repeated, `${label} can no longer be repeated`)
  // Of a flag that was given twice, the last value used to win. A second word for an argument used to be refused.
  if (!old.repeated && old.kind === "flag")
    return breakIf(true, `${label} now keeps every value, and not only the last`)
  if (old.repeated && !records(old, "repeat")) return []
  const limits = (param: ParamInfo): { readonly min: number; readonly max: number } => ({
    min: Math.max(param.repeat?.min ?? 0, 1),
    max: param.repeated ? (param.repeat?.max ?? Number.POSITIVE_INFINITY) : 1
  })
  const before = limits(old)
  const after = limits(now)
  return [
    ...breakIf(after.min > before.min, `${label} now needs at least ${after.min} values`),
    ...breakIf(after.max < before.max, `${label} now takes at most ${after.max}`),
    ...additionIf(after.max > before.max, `${label} takes more values`),
    ...breakIf(old.repeat?.separator !== now.repeat?.separator, `the separator of ${label} changed`),
    ...breakIf(
      old.repeated && Boolean(old.repeat?.unique) !== Boolean(now.repeat?.unique),
      `${label} now ${now.repeat?.unique ? "drops" : "keeps"} a value that is given twice`
    )
  ]
}

export const keysOf = ({ configKeys, configKey }: ParamInfo): ReadonlyArray<string> =>
  configKeys ?? (configKey === undefined ? [] : [configKey])

const compareSources = (old: ParamInfo, now: ParamInfo, label: string): Array<Finding> => {
  const keptInOrder = (a: ParamInfo, b: ParamInfo): string => a.env.filter((name) => b.env.includes(name)).join(" ")
  const keys = compareNames(keysOf(old), keysOf(now), (key) => `the config key ${key} of ${label}`)
  // The keys of a hidden default subcommand are saved only in part, as all keys were by the first releases.
  const knowsAllKeys = records(old, "configKeys") && !old.local
  return [
    ...breakIf(!old.commandLineOnly && now.commandLineOnly, `${label} can now be given only on the command line`),
    ...compareNames(old.env, now.env, (name) => `the variable ${name} of ${label}`),
    ...breakIf(keptInOrder(old, now) !== keptInOrder(now, old), `the variables of ${label} are read in another order`),
    ...keys.filter(({ kind }) => kind === "break" || knowsAllKeys)
  ]
}

const wordsOf = ({ name, description, placeholder, group }: ParamInfo): string =>
  JSON.stringify([name, description, placeholder, group])

export const compareParam = (old: ParamInfo, now: ParamInfo): Array<Finding> => {
  const label = labelOf(old)
  return [
    ...compareValues(old, now, label),
    ...compareRepeats(old, now, label),
    ...compareSources(old, now, label),
    ...without(now.spellings, old.spellings).flatMap((name) => additionIf(true, `${name} is a new name for ${label}`)),
    ...wordingIf(now.hidden, `${label} is now hidden`),
    ...wordingIf(old.deprecated === undefined && now.deprecated !== undefined, `${label} is now deprecated`),
    ...wordingIf(wordsOf(old) !== wordsOf(now), `the help of ${label} changed`)
  ]
}

/**
 * A hidden parameter is not reported as new. Saved descriptions leave those out, so it may have been there all along.
 */
export const addedParam = (param: ParamInfo): Array<Finding> => {
  if (param.hidden) return []
  const label = labelOf(param)
  return param.required ? breakIf(true, `${label} is new and required`) : additionIf(true, `${label} is new`)
}
