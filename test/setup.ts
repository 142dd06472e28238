// Runs before each test file. Other modules load once for all the files of a worker, so a hook in one would reach only
// the first of those files.
import { afterAll, afterEach, vi } from "vitest"
import { removeScratch } from "./process.js"

// A file of tests that all block, as `spawnSync` does, would keep its worker from answering vitest until that gives up.
afterEach(() => new Promise((resolve) => setTimeout(resolve)))

afterAll(() => {
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
  removeScratch()
})
