import { parseArgs } from "node:util"

const commands = new Map()
for (let index = 0; index < Number(process.env.COMMANDS); index++) {
  const options = {}
  for (let n = 0; n < 10; n++) options[`flag${n}`] = { type: "string", default: "none" }
  commands.set(`command${index}`, options)
}

const [name, ...args] = process.argv.slice(2)
const { flag0, flag9 } = parseArgs({ args, options: commands.get(name) }).values

console.log(`${name} ${flag0} ${flag9}`)
