// Random calls of a `FileSystem`, as data: `[method, ...arguments]`.
import fc from "fast-check"

const oneOf = fc.constantFrom
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })))

// No call can leave the case's folder: every path and target starts from a name, `..` only follows a name, and a
// target that starts with `../` goes on to a name, which above the working folder can only ever be a file.
const name = oneOf("a", "b", "c", "é")
const shaped = (...shapes) =>
  fc
    .tuple(weighted(...shapes.map(([weight, shape]) => [weight, fc.constant(shape)])), name, name, name)
    .map(([shape, ...names]) => shape.replace(/\d/g, (index) => names[index]))
/** `$` stands for the working folder. */
const path = shaped(
  [30, "0"],
  [16, "0/1"],
  [4, "0/1/2"],
  [4, "0/"],
  [2, "0/1/"],
  [4, "0/../1"],
  [1, "0/1/../2"],
  [1, "0/1/.."],
  [1, "0/."],
  [1, "./0//1"],
  [2, "$/0"],
  [1, ""]
)
const target = shaped([10, "0"], [5, "0/1"], [5, "../0"], [2, "0/"], [2, "$/0"], [1, "0/../1"], [1, ""])

/** The options may be left out, and each may be missing or undefined. */
const options = (fields) => {
  const orUndefined = Object.entries(fields).map(([key, value]) => [key, fc.option(value, { nil: undefined })])
  const present = fc.record(Object.fromEntries(orUndefined))
  return weighted(
    [4, present],
    [1, fc.record(Object.fromEntries(orUndefined), { requiredKeys: [] })],
    [2, oneOf(undefined)]
  )
}
const yes = weighted([3, oneOf(true)], [1, oneOf(false)])
const flag = oneOf("r", "r+", "w", "wx", "w+", "wx+", "a", "ax", "a+", "ax+")
const mode = weighted([3, oneOf(0o777, 0o700, 0o750)], [2, oneOf(0o666, 0o500, 0o400, 0o300, 0o200, 0o100, 0)])
const text = oneOf("x", "", "héllo", "0123456789")
const size = fc.nat(12)
const offset = fc.bigInt(-2n, 12n)
const time = oneOf(1, 86_400.5, new Date(7000), -1)
const call = (method, ...args) => fc.tuple(fc.constant(method), ...args)

const onFile = (isV4) => {
  const at = isV4 ? [options({ position: offset })] : []
  return fc.oneof(
    call("read", size, ...at),
    call("readAlloc", isV4 ? fc.integer({ min: -1, max: 12 }) : size, ...at),
    call("write", text),
    call("writeAll", text),
    call("seek", isV4 ? offset : fc.bigInt(0n, 12n), oneOf("start", "current")),
    call("truncate", fc.option(size, { nil: undefined })),
    call("stat"),
    call("sync")
  )
}

const temporary = options({ prefix: oneOf("", "p-", "a/p-"), suffix: oneOf("", ".txt") })
const which = oneOf(0, 1)

/** On an empty disk, most calls would only find nothing. */
const furniture = [
  ["makeDirectory", "a/b", { recursive: true }],
  ["makeDirectory", "b"],
  ["writeFileString", "c", "some text"],
  ["writeFileString", "a/c", "more"],
  ["symlink", "a/b", "é"],
  ["symlink", "../c", "b/a"],
  ["open", "c", { flag: "r+" }, 0],
  ["open", "a/c", { flag: "a+" }, 1]
]

export const casesOf = (isV4) => {
  const building = weighted(
    [4, call("makeDirectory", path, options({ recursive: yes }))],
    [3, call("writeFileString", path, text)],
    [3, call("symlink", target, path)]
  )
  const any = weighted(
    [6, building],
    [1, call("access", path, options({ ok: yes, readable: yes, writable: yes }))],
    [2, call("chmod", path, mode)],
    [1, call("chown", path, oneOf(-1), oneOf(-1))],
    [5, call("copy", path, path, options({ overwrite: yes, preserveTimestamps: yes }))],
    [2, call("copyFile", path, path)],
    [1, call("exists", path)],
    [2, call("link", path, path)],
    [1, call("makeDirectory", path, options({ recursive: yes, mode }))],
    [1, call("temporary", oneOf("Directory", "DirectoryScoped", "File", "FileScoped"), path, temporary, fc.boolean())],
    [4, call("open", path, options({ flag, mode, ...(isV4 && { noFollow: fc.boolean() }) }), which)],
    [9, call("file", which, onFile(isV4))],
    [1, call("close", which, onFile(isV4))],
    [2, call("readDirectory", path, options({ recursive: yes }))],
    [1, call("readFile", path)],
    [1, call("readFileString", path)],
    [1, call("readLink", path)],
    [2, call("realPath", path)],
    [3, call("remove", path, options({ recursive: fc.boolean(), force: fc.boolean() }))],
    [4, call("rename", path, path)],
    [1, call("sink", path, options({ flag, mode }), text)],
    [2, call("stat", path)],
    [1, call("stream", path, options({ offset: size, bytesToRead: size, chunkSize: oneOf(1, 4) }))],
    [1, call("truncate", path, oneOf(undefined, -1, 0, 3, 20))],
    [2, call("utimes", path, time, time)],
    [2, call("writeFile", path, text, options({ flag, mode }))],
    ...(isV4
      ? [
          [1, call("glob", oneOf("*", "**", "**/a", "a/*", "*/{b,é}"), options({ root: path }))],
          [2, call("lstat", path)],
          [1, call("readDirectoryEntries", path)]
        ]
      : [])
  )
  const list = (arbitrary, maxLength) => fc.array(arbitrary, { maxLength, size: "max" })
  return fc
    .tuple(weighted([3, oneOf(furniture)], [1, fc.subarray(furniture)]), list(building, 8), list(any, 50))
    .map((lists) => lists.flat())
}
