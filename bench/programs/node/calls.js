import { parseArgs } from "node:util"

const text = { type: "string" }
const toggle = { type: "boolean" }
const options = {
  region: text,
  tag: text,
  owner: text,
  channel: text,
  note: text,
  force: toggle,
  wait: toggle,
  replicas: text,
  ratio: text,
  strategy: text
}

/** `parseArgs` knows no subcommands and no numbers, so the program sees to both. */
const parse = (name, args, options) => {
  const parsed = parseArgs({ args, options, allowPositionals: true })
  if (parsed.positionals.shift() !== name) throw new Error("unknown command")
  return parsed
}

export const deploy = (argv) => {
  const { values, positionals } = parse("deploy", argv, options)
  values.replicas = Number(values.replicas)
  values.ratio = Number(values.ratio)
  values.service = positionals[0]
  values.build = positionals[1]
  values.target = positionals[2]
  return values
}

export const add = (argv) => ({ files: parse("add", argv, {}).positionals })
