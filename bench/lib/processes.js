/** Measures a whole process, from its start to its exit. */
import assert from "node:assert/strict"
import { spawnSync } from "node:child_process"
import { fileURLToPath } from "node:url"

/** Nothing else of the caller's gets in: `NODE_EXTRA_CA_CERTS` or `NODE_OPTIONS` would slow every start. */
export const cleanEnv = (env) => ({ PATH: process.env.PATH, ...env })

const probe = fileURLToPath(new URL("peakMemory.cjs", import.meta.url))

/**
 * A job is `{ file, args, stdout, env?, cwd?, reader?, standalone? }`. `stdout` is the whole text, or patterns that it
 * must all match. With `reader`, it is what that shell command prints. Node runs the file, unless it is `standalone`.
 * A job that must fail has a pattern for its stderr as `failure`.
 */
const execute = ({ file, args, stdout, failure, env, cwd, reader, standalone }, nodeOptions) => {
  const program = standalone ? [file, ...args] : [process.execPath, ...nodeOptions, file, ...args]
  // Node's own "pipe" is a socket. The shell makes a real one.
  const [command, ...words] =
    reader === undefined ? program : ["bash", "-o", "pipefail", "-c", `"$@" | ${reader}`, "bash", ...program]
  const options = { cwd, env: cleanEnv(env), encoding: "utf8", stdio: ["ignore", "pipe", "pipe", "pipe"] }
  const started = performance.now()
  const result = spawnSync(command, words, options)
  const milliseconds = performance.now() - started
  assert.ifError(result.error)
  if (failure === undefined)
    assert.deepEqual({ file, status: result.status, stderr: result.stderr }, { file, status: 0, stderr: "" })
  else assert(result.status > 0 && failure.test(result.stderr), `${file} did not fail as it should: ${result.stderr}`)
  if (typeof stdout === "string") assert.deepEqual({ file, stdout: result.stdout }, { file, stdout })
  else for (const pattern of stdout) assert.match(result.stdout, pattern)
  return { milliseconds, report: result.output[3] }
}

/** A contender whose samples are milliseconds. */
export const timed = (name, job) => ({ name, sample: () => execute(job, []).milliseconds })

/** A contender whose samples are the peak of resident memory, in MiB. */
export const weighed = (name, job) => ({ name, sample: () => Number(execute(job, ["--require", probe]).report) / 1024 })

/** A contender whose samples are the milliseconds that the program itself writes to descriptor 3. */
export const selfTimed = (name, job) => ({
  name,
  sample: () => {
    const milliseconds = Number(execute(job, []).report)
    assert(milliseconds > 0, `${name} gave no time`)
    return milliseconds
  }
})
