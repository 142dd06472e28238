/** Remembers the secrets that a run has read, so that a report can take them out of what an error quotes. */

import type { Level } from "../parse/line.js"
import { shared } from "../seam/copies.js"

const secrets = shared("secrets", () => new WeakMap<ReadonlyArray<Level>, Array<string>>())

export const secretsOf = (levels: ReadonlyArray<Level>): ReadonlyArray<string> => secrets.get(levels) ?? []

export const rememberSecrets = (levels: ReadonlyArray<Level>, texts: ReadonlyArray<string>): void => {
  secrets.set(levels, [...secretsOf(levels), ...texts])
}
