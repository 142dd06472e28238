/** Preloaded: writes the peak of resident memory, in KiB, to descriptor 3 at exit. */
const { readFileSync, writeSync } = require("node:fs")

// On Linux `maxRSS` starts at the size of the parent that forked this process.
const peak = () =>
  process.platform === "linux"
    ? /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]
    : String(process.resourceUsage().maxRSS)

process.on("exit", () => writeSync(3, peak()))
