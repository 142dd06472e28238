import yargs from "yargs"

const caller = (usage, flags) => {
  const app = yargs().command(usage, "", flags).strict()
  return (argv) => {
    const { _, $0, ...values } = app.parseSync(argv)
    return values
  }
}

export const deploy = caller("deploy <service> <build> <target>", {
  region: { type: "string" },
  tag: { type: "string" },
  owner: { type: "string" },
  channel: { type: "string" },
  note: { type: "string" },
  force: { type: "boolean" },
  wait: { type: "boolean" },
  replicas: { type: "number" },
  ratio: { type: "number" },
  strategy: { choices: ["rolling", "canary"] }
})

export const add = caller("add [files..]", {})
