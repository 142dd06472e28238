/** Takes samples in turns, so that a change in the machine's load falls on every contender alike. */

const quantile = (sorted, share) => {
  const at = (sorted.length - 1) * share
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1)
}

/**
 * Takes one sample for each round, with holes for rounds that were sat out. `spread` is the width of the middle half
 * of the samples, as a share of the median.
 */
export const summarize = (samples) => {
  const sorted = samples.filter(Number.isFinite).sort((a, b) => a - b)
  const median = quantile(sorted, 0.5)
  return { median, spread: (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / median, count: sorted.length, samples }
}

/** The median of the ratios within each round, which a drift in the machine's speed moves less than it does either median. */
export const ratioOf = (a, b) => summarize(a.samples.map((sample, round) => sample / b.samples[round])).median

/**
 * A contender is `{ name, sample, every? }`. `sample` gives a number, and throws if the work gave a wrong result.
 * One that is slow takes part only in `every` so many rounds. Gives a summary for each name.
 */
export const interleave = async (contenders, rounds) => {
  const samples = new Map(contenders.map(({ name }) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    // Each round starts one further on, so that nobody is always first.
    const shift = round % contenders.length
    for (const { name, sample, every = 1 } of [...contenders.slice(shift), ...contenders.slice(0, shift)]) {
      if (round % every === 0) samples.get(name)[round] = await sample()
    }
  }
  return Object.fromEntries([...samples].map(([name, values]) => [name, summarize(values)]))
}
