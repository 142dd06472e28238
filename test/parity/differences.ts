// Every difference from Effect's own `runMain` that is meant. `translate` makes Halyard's result of Effect's.
import { expect } from "vitest"

const firstLog = /^(\[<time>\]|timestamp=|\{"message")/m

export const logsOnStderr = {
  why: "stdout is for results, so every logger writes to stderr",
  translate: (result) => ({ ...result, stdout: "", stderr: result.stdout + result.stderr })
}

export const reportedAs = (report) => ({
  why: "a failure is reported in a line on stderr, and is not logged with its stack",
  translate: (result) => ({
    ...result,
    stdout: result.stdout.split(firstLog)[0],
    stderr: typeof report === "string" ? report : expect.stringMatching(report)
  })
})

export const defectStatus = {
  why: "a defect exits with 70, so that a script can tell it from an error",
  translate: (result) => ({ ...result, status: 70 })
}

export const diesBy = (signal) => ({
  why: "after a signal the process dies by that signal, so that a calling script stops too",
  translate: (result) => ({ ...result, status: signal })
})
