import yargs from "yargs"

const app = yargs(process.argv.slice(2)).version("1.0.0").strict()

// yargs calls a builder only for the chosen command.
const addFlags = (command) => {
  for (let n = 0; n < 10; n++) command.option(`flag${n}`, { type: "string", default: "none" })
}

for (let index = 0; index < Number(process.env.COMMANDS); index++) {
  const name = `command${index}`
  app.command(name, "", addFlags, ({ flag0, flag9 }) => console.log(`${name} ${flag0} ${flag9}`))
}

app.parseSync()
