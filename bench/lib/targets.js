/** A target is a ratio with a bound, or a plain fact. */
import { ratioOf } from "./measure.js"

const times = (ratio) => `${ratio.toFixed(2)} x`

/** Words targets for one summary, such as Halyard's. */
export const comparing = (results, subject) => {
  const ratio = (other) => ratioOf(results[subject], results[other])
  return {
    atMost: (bound, other) => ({
      text: `at most ${bound} x ${other}`,
      measured: times(ratio(other)),
      met: ratio(other) <= bound
    }),
    under: (bound, other) => ({
      text: `under ${bound} x ${other}`,
      measured: times(ratio(other)),
      met: ratio(other) < bound
    }),
    asFast: (factor, other) => ({
      text: `${factor === 1 ? "" : `${factor} x `}as fast as ${other}`,
      measured: `${times(1 / ratio(other))} as fast`,
      met: 1 / ratio(other) >= factor
    }),
    ahead: (other) => ({
      text: `ahead of ${other}`,
      measured: `${times(1 / ratio(other))} as fast`,
      met: ratio(other) < 1
    })
  }
}

/** Says whose target it is, where a workload has several subjects. */
export const about = (subject, target) => ({ ...target, text: `${subject}: ${target.text}` })
