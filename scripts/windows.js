// Checks the built package with Windows' own node.exe under wine, on each major of Effect.
// Usage: node scripts/windows.js [3|4]... [process|children|paths|store]...
import { fileURLToPath } from "node:url"
import { majors } from "./majors.js"
import { bundleApp, installApp } from "./windows/install.js"
import { onDriveZ, openWine } from "./windows/wine.js"

const topics = ["process", "children", "paths", "store"]
const words = process.argv.slice(2)
const known = [...Object.keys(majors), ...topics]
if (words.some((word) => !known.includes(word))) {
  console.error(`usage: node scripts/windows.js [${known.join("|")}]...`)
  process.exit(2)
}
const chosen = (all) => (all.some((one) => words.includes(one)) ? all.filter((one) => words.includes(one)) : all)

const node = openWine()
const about = "'Node ' + process.version + ' on ' + process.platform + ', ' + os.version()"
console.log(node(["-p", about]).output)

const failed = []
for (const number of chosen(Object.keys(majors))) {
  const bin = installApp(majors[number])
  const env = {
    EFFECT_MAJOR: number,
    HALYARD_INSTALLED: onDriveZ(bin),
    HALYARD_BUNDLED: onDriveZ(await bundleApp(bin))
  }
  for (const topic of chosen(topics)) {
    const title = `Effect ${number}: ${topic}`
    const checks = fileURLToPath(new URL(`windows/checks/${topic}.js`, import.meta.url))
    const { passed, output } = node(["--test-reporter=spec", onDriveZ(checks)], env)
    console.log(`# ${title}\n${output}`)
    if (!passed) failed.push(title)
  }
}
console.log(failed.length === 0 ? "Passed." : `Failed: ${failed.join("; ")}`)
process.exitCode = failed.length === 0 ? 0 : 1
