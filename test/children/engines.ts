import { copyFileSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { buildExecutable } from "../../bench/lib/executable.js"
import { compile, scratch } from "../process.js"

/** test/fixtures/wrapper.ts on Node and as one executable, each as `app` in a folder for PATH. */
export const engines = async () => {
  const file = await compile("test/fixtures/wrapper.ts")
  const [onNode, executable] = [scratch(), scratch()]
  writeFileSync(join(onNode, "app"), `#!/bin/sh\nexec '${process.execPath}' '${file}' "$@"\n`, { mode: 0o755 })
  // Bun bundles Effect itself, as it does for an author.
  const entry = await compile("test/fixtures/wrapper.ts", { bundleEffect: false })
  copyFileSync(entry, join(dirname(entry), "bin.ts"))
  symlinkSync(buildExecutable(dirname(entry)), join(executable, "app"))
  return [
    ["on Node", `${onNode}:${process.env.PATH}`],
    ["in the executable", `${executable}:${process.env.PATH}`]
  ]
}
