// Runs vitest, and holds it to the files that it was meant to run.
import assert from "node:assert"
import { readFileSync } from "node:fs"
import { join, relative } from "node:path"
import { newFolder, run } from "./project.js"

/** Gives a line about what passed. */
export const runVitest = async (folder, files, { node = process.execPath, options = [], env = {} } = {}) => {
  const report = join(newFolder(), "report.json")
  const reporters = ["--reporter=dot", "--reporter=json", `--outputFile.json=${report}`]
  const command = [node, "node_modules/vitest/vitest.mjs", "run", ...reporters, ...options, ...files]
  await run(folder, command, { ...process.env, NO_COLOR: "1", ...env })
  const { numPassedTests, testResults } = JSON.parse(readFileSync(report, "utf8"))
  assert.deepEqual(testResults.map(({ name }) => relative(folder, name)).sort(), files.toSorted())
  assert.ok(numPassedTests > 0, "no test ran")
  return `${numPassedTests} tests in ${files.length} files`
}
