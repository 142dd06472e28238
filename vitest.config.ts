import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"

const src = fileURLToPath(new URL("src", import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^effect-halyard$/, replacement: `${src}/index.ts` },
      { find: /^effect-halyard\/(extensions.*)$/, replacement: `${src}/$1/index.ts` },
      { find: /^effect-halyard\/(\w+)$/, replacement: `${src}/$1.ts` }
    ]
  },
  test: { include: ["{test,examples}/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 300_000 }
})
