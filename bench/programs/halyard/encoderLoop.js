// What results.js does, by hand: no Halyard and no Stream, and many lines to a write.
import { once } from "node:events"
import * as Schema from "effect/Schema"
import { recordOf, Service } from "./records.js"

const count = Number(process.argv[2])
const encode = Schema.encodeSync(Service)

let lines = ""
for (let id = 1; id <= count; id++) {
  lines += `${JSON.stringify(encode(recordOf(id)))}\n`
  if (id % 256 > 0 && id < count) continue
  if (!process.stdout.write(lines)) await once(process.stdout, "drain")
  lines = ""
}
