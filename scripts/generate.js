// Writes the files that follow from the source. A test fails when one of them is stale.
import { writeFileSync } from "node:fs"
import { join } from "node:path"
import { everyModule } from "./generate/everyModule.js"
import { root } from "./majors.js"

for (const [file, text] of Object.entries(everyModule())) writeFileSync(join(root, file), text)
