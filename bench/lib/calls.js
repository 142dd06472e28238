/** Measures a function. Each contender has a process of its own, so that they share no heap and no compiled code. */
import assert from "node:assert/strict"
import { fork } from "node:child_process"
import { interleave } from "./measure.js"
import { programOf } from "./places.js"
import { cleanEnv } from "./processes.js"

const ask = (child, name, message) =>
  new Promise((resolve, reject) => {
    const died = (code) => reject(new Error(`${name} exited with ${code}`))
    child.once("exit", died).once("message", (answer) => {
      child.off("exit", died)
      resolve(answer)
    })
    child.send(message)
  })

/**
 * A call is `{ name, library, call, argv, expected, every? }`, where `call` names an export of the library's calls.js.
 * Samples are milliseconds a call.
 */
export const measureCalls = async (calls, rounds) => {
  const children = []
  try {
    const contenders = []
    for (const { name, library, call, argv, expected, every } of calls) {
      const child = fork(new URL("callWorker.js", import.meta.url), { env: cleanEnv(), execArgv: [] })
      children.push(child)
      const checked = async (message) => {
        const { milliseconds, result } = await ask(child, name, message)
        assert.deepEqual({ name, result }, { name, result: expected })
        return milliseconds
      }
      await checked({ warmUp: { file: programOf(library, "calls.js"), call, argv } })
      contenders.push({ name, every, sample: () => checked({}) })
    }
    return await interleave(contenders, rounds)
  } finally {
    for (const child of children) child.kill()
  }
}
