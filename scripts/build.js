// Builds dist/ for Effect 3 and dist/v4/ for Effect 4: a declaration file for each source file, and the JavaScript in
// a few large files. Node takes about half a millisecond to load a module however small.
import { rmSync } from "node:fs"
import { writeDeclarations } from "./build/declarations.js"
import { writeJavaScript } from "./build/javaScript.js"
import { majors } from "./majors.js"

rmSync("dist", { recursive: true, force: true })
for (const major of Object.values(majors)) {
  writeDeclarations(major)
  await writeJavaScript(major)
}
