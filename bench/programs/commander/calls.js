import { Command, Option } from "commander"

let received
const caller = (command) => {
  const app = new Command("app").addCommand(command)
  return (argv) => {
    app.parse(argv, { from: "user" })
    return received
  }
}

export const deploy = caller(
  new Command("deploy")
    .option("--region <text>")
    .option("--tag <text>")
    .option("--owner <text>")
    .option("--channel <text>")
    .option("--note <text>")
    .option("--force")
    .option("--wait")
    .option("--replicas <integer>", "", Number)
    .option("--ratio <float>", "", Number)
    .addOption(new Option("--strategy <choice>").choices(["rolling", "canary"]))
    .arguments("<service> <build> <target>")
    .action((service, build, target, flags) => {
      received = Object.assign({ service, build, target }, flags)
    })
)

export const add = caller(
  new Command("add").argument("[files...]").action((files) => {
    received = { files }
  })
)
