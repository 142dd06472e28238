/** Writes data as YAML. The import is static because a bundler gives a dynamic one of CommonJS no named exports. */
import { stringify } from "yaml"
import type { Data } from "./data.js"

/** Text such as `no` is quoted for readers of YAML 1.1 too. */
export const yamlText = (data: Data): string =>
  stringify(data, { compat: "yaml-1.1", lineWidth: 0, aliasDuplicateObjects: false })
