import { Command } from "commander"

const app = new Command("app")

for (let index = 0; index < Number(process.env.COMMANDS); index++) {
  const command = app.command(`command${index}`)
  for (let n = 0; n < 10; n++) command.option(`--flag${n} <text>`, "", "none")
  command.action(({ flag0, flag9 }) => console.log(`${command.name()} ${flag0} ${flag9}`))
}

app.parse()
