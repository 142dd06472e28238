/** Asks one of the system's own programs for what Node cannot do. It waits, so that a signal's handler can use it. */
import { builtIn } from "./builtIns.js"

interface Answer {
  /** Undefined when the program is missing or has failed. */
  readonly output?: string | undefined
  readonly pid?: number | undefined
}

export const runTool = (name: string, args: ReadonlyArray<string>, stdin: number | "ignore" = "ignore"): Answer => {
  const result = builtIn("node:child_process").spawnSync(name, args, {
    stdio: [stdin, "pipe", "ignore"],
    env: { PATH: `/usr/bin:/bin:${process.env.PATH ?? "/usr/sbin"}` },
    encoding: "utf8"
  })
  return { output: result.status === 0 ? result.stdout.trim() : undefined, pid: result.pid }
}
