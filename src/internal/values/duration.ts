/** Durations in Go's spelling (`1h30m`) and in Effect's (`5 seconds`), computed in whole nanoseconds. */
import * as Duration from "effect/Duration"
import * as Result from "#seam/Result"

const second = 1_000_000_000n

/** Largest first; the first name is the one that is written. */
const units: ReadonlyArray<readonly [nanos: bigint, names: string]> = [
  [604_800n * second, "w week weeks"],
  [86_400n * second, "d day days"],
  [3_600n * second, "h hr hrs hour hours"],
  [60n * second, "m min mins minute minutes"],
  [second, "s sec secs second seconds"],
  [1_000_000n, "ms milli millis millisecond milliseconds"],
  [1_000n, "us micro micros microsecond microseconds"],
  [1n, "ns nano nanos nanosecond nanoseconds"]
]

const expected = "expected a duration such as 30s, 250ms or 1h30m"
const longestText = 200
const longestNanos = BigInt(Number.MAX_SAFE_INTEGER) * 1_000_000n

export const parseDuration = (text: string): Result.Result<Duration.Duration, string> => {
  if (text === "0") return Result.succeed(Duration.zero)
  if (text === "infinity" || text === "Infinity") return Result.succeed(Duration.infinity)
  if (text === "" || text.length > longestText) return Result.fail(expected)
  if (/^\d+(\.\d+)?$/.test(text)) return Result.fail(`a duration needs a unit, as in ${text}s or ${text}ms`)
  if (/^-\.?\d/.test(text)) return Result.fail("a duration cannot be negative")

  const spelled = text.replace(/[\u00b5\u03bc](?=s)/g, "u") // micro, by either of its signs
  const part = /(?=\.?\d)(\d*)(?:\.(\d*))? ?([a-z]+)(?: (?!$))?/y
  let nanos = 0n
  while (part.lastIndex < text.length) {
    const [, whole = "", fraction = "", name = ""] = part.exec(spelled) ?? []
    const unit = units.find(([, names]) => names.split(" ").includes(name))
    if (unit === undefined) return Result.fail(expected)
    nanos += (BigInt(whole + fraction) * unit[0]) / 10n ** BigInt(fraction.length)
  }
  if (nanos > longestNanos) return Result.fail("the duration is too long")
  return Result.succeed(nanos % 1_000_000n === 0n ? Duration.millis(Number(nanos / 1_000_000n)) : Duration.nanos(nanos))
}

/** The text that `parseDuration` reads back as the same duration, unless that is negative. */
export const formatDuration = (duration: Duration.Duration): string => {
  const value = duration.value
  if (value._tag === "Infinity") return "infinity"
  if (!("nanos" in value || "millis" in value)) return "-infinity"
  const whole = "nanos" in value ? value.nanos : BigInt(value.millis) * 1_000_000n
  // Effect 4 has negative durations, which a handler may print.
  let rest = whole < 0n ? -whole : whole
  let text = ""
  for (const [nanos, names] of units.slice(1)) {
    if (rest >= nanos) text += `${rest / nanos}${names.split(" ")[0]}`
    rest %= nanos
  }
  return text === "" ? "0s" : (whole < 0n ? "-" : "") + text
}
