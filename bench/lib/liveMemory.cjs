/** Preloaded, with --expose-gc: on SIGUSR2, writes the bytes of the heap that outlive a collection to descriptor 3. */
const { writeSync } = require("node:fs")

process.on("SIGUSR2", () => {
  globalThis.gc()
  writeSync(3, String(process.memoryUsage().heapUsed))
})
