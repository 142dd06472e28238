// Writes the files that follow from the source. A test fails when one of them is stale.
import { execFileSync } from "node:child_process"
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { everyModule } from "./generate/everyModule.js"
import { reference } from "./generate/reference.js"
import { root } from "./majors.js"

const write = (files) => {
  for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text)
}

/** The reference is read from declarations. Fresh ones are emitted for it, since dist/ may be stale. */
const referencePages = () => {
  const dist = mkdtempSync(join(tmpdir(), "halyard-"))
  try {
    const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.build.json", "--outDir", dist]
    execFileSync(process.execPath, tsc, { cwd: root, stdio: "inherit" })
    return reference(root, dist)
  } finally {
    rmSync(dist, { recursive: true })
  }
}

write(everyModule())
const pages = referencePages()
rmSync(join(root, "docs/reference"), { recursive: true, force: true })
mkdirSync(join(root, "docs/reference"))
write(pages)
