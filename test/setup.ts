// A file of tests that all block, as `spawnSync` does, would keep its worker from answering vitest until that gives up.
import { afterEach } from "vitest"

afterEach(() => new Promise((resolve) => setTimeout(resolve)))
