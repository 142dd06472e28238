import { execFileSync } from "node:child_process"
import { join } from "node:path"
import { root } from "../majors.js"

const biome = join(root, "node_modules/@biomejs/biome/bin/biome")

/** The text as Biome would lay it out in a file at this path. */
export const format = (path, text) =>
  execFileSync(process.execPath, [biome, "format", `--stdin-file-path=${path}`], {
    cwd: root,
    input: text,
    encoding: "utf8"
  })
