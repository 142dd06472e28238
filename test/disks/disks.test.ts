// For a longer search: DISK_CASES=20000 DISK_SEED=2 npx vitest run disks.test --testTimeout 0
import { expect, it } from "vitest"
import { compile, major, start } from "../process.js"

const { DISK_SEED = "1", DISK_CASES = "300" } = process.env

const onFiles = "read readAlloc write writeAll truncate".split(" ").map((method) => `file.${method}`)
const methods = `access chmod chown close copy copyFile exists link makeDirectory open readDirectory readFile
  readFileString readLink realPath remove rename sink stat stream symlink temporary truncate utimes writeFile
  writeFileString ${major.number === 4 ? "lstat readDirectoryEntries" : ""}`.match(/\w+/g)

it("gives the same results, errors and tree as Node's disk for random operations", async () => {
  const { code, stdout, stderr } = await start(await compile("test/disks/compare.ts", { bundleEffect: false }), [
    DISK_SEED,
    DISK_CASES
  ]).ended
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
  const { difference, succeeded, failed, codes, trees } = JSON.parse(stdout)
  if (difference !== undefined) expect.fail(difference)

  // The comparison means something only while the cases reach all this.
  expect([...methods, ...onFiles].filter((method) => !(succeeded[method] && failed[method]))).toEqual([])
  expect(succeeded.glob > 0).toBe(major.number === 4)
  expect(Object.keys(codes)).toEqual(
    expect.arrayContaining("EACCES EBADF EBUSY EEXIST EINVAL EISDIR ELOOP ENOENT ENOTDIR ENOTEMPTY EPERM".split(" "))
  )
  expect(trees).toBeGreaterThan(0.85 * Number(DISK_CASES))
})
