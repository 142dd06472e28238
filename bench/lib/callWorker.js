/** The process behind one contender of calls.js. The first message warms it up, and each later one takes a sample. */
import { pathToFileURL } from "node:url"

/** The Effect libraries are still getting faster after one second. */
const warmUpMilliseconds = 2000
const sampleMilliseconds = 100

let work

/** Calls in batches that double, so that reading the clock costs next to nothing. */
const repeatFor = async (duration) => {
  const started = performance.now()
  let calls = 0
  let elapsed = 0
  let result
  while (elapsed < duration) {
    const batch = Math.min(Math.max(calls, 1), 256)
    for (let n = 0; n < batch; n++) {
      result = work()
      // A synchronous library does not pay for a promise.
      if (result instanceof Promise) result = await result
    }
    calls += batch
    elapsed = performance.now() - started
  }
  return { milliseconds: elapsed / calls, result }
}

process.on("message", async ({ warmUp }) => {
  if (warmUp !== undefined) {
    const call = (await import(pathToFileURL(warmUp.file)))[warmUp.call]
    work = () => call(warmUp.argv)
  }
  process.send(await repeatFor(warmUp === undefined ? sampleMilliseconds : warmUpMilliseconds))
})
