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

export const exitZeroSucceeds = {
  why: "a run that ends with the status 0 has succeeded, so a transaction around it must not be rolled back",
  translate: (result) => ({ ...result, stdout: result.stdout.replace('[["Exit"],[],false]', '"Success"'), status: 0 })
}

export const defaultLoggerPrints = (lines) => ({
  why: "the default logger suits its reader; on Effect 3 a pipe gets its lines, where runMain swaps in the pretty one",
  translate: (result) => ({ ...result, stdout: lines.stdout ?? "", stderr: lines.stderr ?? "" })
})

export const noUndefinedLabel = {
  why: "a group without a label has no heading, where Effect 3 prints `undefined`",
  translate: (result) => ({ ...result, stdout: result.stdout.replace("undefined\n", "") })
}

export const noSecondLogger = {
  why: "on Effect 3, runMain adds a pretty logger that an author's own does not replace, and so prints each log twice",
  translate: (result) => ({ ...result, stdout: result.stdout.match(/^(\{|timestamp=).*\n/gm).join("") })
}
