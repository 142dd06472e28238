/** A difference that is meant, where Halyard prints `ours` in the place of Effect's `original`. */
export const replacing = (original, ours, why) => ({
  why,
  translate: (result) => ({ ...result, stdout: result.stdout.replace(original, ours) })
})
