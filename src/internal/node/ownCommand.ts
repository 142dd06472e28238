/** The command line that starts this program again, from any folder. */
import { createRequire } from "node:module"
import { pathToFileURL } from "node:url"
import { path } from "./builtIns.js"

const moduleAt = (name: string): string => {
  try {
    return createRequire(path.resolve("index.js")).resolve(name)
  } catch {
    return name
  }
}

/** The value of one of the runtime's options, where that names a file or a package. */
const anchored = (option: string | undefined, value: string): string => {
  if (option?.startsWith("--env-file")) return path.resolve(value)
  if (option === "--require" || option === "-r") return moduleAt(value)
  const file = /^--(import|loader|experimental-loader)$/.test(option ?? "") ? moduleAt(value) : ""
  return path.isAbsolute(file) ? pathToFileURL(file).href : value
}

export const ownCommand = (): Array<string> => {
  const { execPath, execArgv, argv, versions } = process
  const script = argv[1] ?? execPath
  // One executable, of Node's or of Bun's, holds its script.
  if (script === execPath || /^(\/\$bunfs|B:[\\/]~BUN)/.test(script)) return [execPath]
  if ("deno" in versions) return [execPath, "run", "--allow-all", script]
  const options = execArgv
    .filter((word) => !/^--(inspect|watch)/.test(word))
    .map((word, index, all) => {
      const [, option, value] = /^(--[\w-]+)=(.*)/s.exec(word) ?? []
      if (value !== undefined) return `${option}=${anchored(option, value)}`
      return word.startsWith("-") ? word : anchored(all[index - 1], word)
    })
  return [execPath, ...options, script]
}
