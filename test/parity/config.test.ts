import { major } from "../process.js"
import { compare } from "./compare.js"
import { replacing } from "./replacing.js"

const env = {
  ...{ TEXT: "text", NUMBER: "12", YES: "yes", EMPTY: "", SPACED: " 1 ", lower: "1", "A.B": "1", A__B: "1" },
  ...{ "AT[0]": "1", LIST: "1, 2,,3", DB_HOST: "host", DB_PORT: "1", API_KEY_FILE: "key" },
  ...{ ITEM_0: "1", ITEM_1: "2", GAP_0: "1", GAP_2: "3", ZERO_00: "1", "SLOT_[0]": "1", "SLOT_[1]": "2" },
  ...{ MY_DB_HOST: "host" }
}

const laterConsoleWins = replacing(
  /own (merged (before|first))/g,
  "$1",
  "Node.layer has a Console too, and cannot see one that is merged with it, so the later of the two wins"
)
const underscoresNest = replacing(
  "[]",
  "[ 'HOST' ]",
  "MY_DB_HOST is a member of MY_DB, where Effect 4 finds members only below a name without an underscore"
)
const variablesAreLive = replacing(
  "'unset'",
  "'late'",
  "Config reads what Env reads, where Effect 4 keeps the variables as they were at its first read"
)

await compare("config", {
  "single values": { env },
  "lists and records": { env },
  "a record whose name holds an underscore": { env, differences: major.number === 4 ? [underscoresNest] : [] },
  "a variable that is set during the run": { differences: major.number === 4 ? [variablesAreLive] : [] },
  "a Console beside the platform's layer": { differences: [laterConsoleWins] },
  "a provider beside the platform's layer": { env },
  "a provider in the layer of the run": { env }
})
