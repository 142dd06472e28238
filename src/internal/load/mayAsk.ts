import type { Run, Work } from "../chain/found.js"
import { currentPrompt } from "../prompt/noInput.js"

/** Whether a missing value is asked for. */
export function* mayAsk(run: Run): Work<boolean> {
  if (run.env.get("CI") || run.line.levels.some(({ spec }) => spec.withoutPrompts)) return false
  return yield* (yield* currentPrompt).interactive
}
