// Runs a program's `main` for each command line of a table, in this one process, and marks where each run ends.
import * as Effect from "effect/Effect"

const [file, ...table] = process.argv.slice(2)
const { main } = await import(file)

// Effect 4's errors may carry their exit code. Any other failure ends Effect's `runMain` with 1.
const codeOf = (cause) => cause.reasons?.[0].error?.["~effect/Runtime/errorExitCode"] ?? 1

for (const line of table) {
  process.exitCode = 0
  process.argv.splice(2, process.argv.length, ...line.split(" "))
  const exit = await Effect.runPromiseExit(main)
  console.log(`<exit ${exit._tag === "Success" ? process.exitCode : codeOf(exit.cause)}>`)
}
process.exit(0)
