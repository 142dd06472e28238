// What the disk in memory does where Node's cannot be asked: on Windows, and where Node has no end or no one answer.
import { posix, win32 } from "node:path"
import { afterEach, describe, expect, it, vi } from "vitest"
import * as Effect from "#seam/Effect"
import { failureOf } from "#seam/PlatformError"
import { diskOf } from "../../src/internal/disk/diskOf.js"
import { fileSystemOf } from "../../src/internal/disk/fileSystem.js"

const on = (layout, body) => {
  const disk = diskOf(layout)
  return Effect.runPromise(Effect.scoped(Effect.gen(() => body(fileSystemOf(disk), disk))))
}
const codeOf = (effect) => Effect.map(Effect.flip(effect), (error) => failureOf(error).cause.code)
const pathsOn = (disk) => [...disk.walk()].map(([names]) => disk.paths.resolve(...names))

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

describe("on Windows", () => {
  const layout = { platform: "windows", cwd: "C:\\Work", files: { "Docs/Read Me.txt": "1", "D:\\Data\\é": "2" } }

  it("finds a name in any case, and keeps the case that it was made with", () =>
    on(layout, function* (fs, disk) {
      yield* fs.writeFileString("c:/WORK/docs/READ ME.TXT", "3")
      expect(yield* fs.readDirectory("DOCS")).toEqual(["Read Me.txt"])
      expect(yield* fs.readFileString("Docs\\Read Me.txt")).toBe("3")
      expect(yield* fs.realPath("d:\\data\\É")).toBe("D:\\Data\\é")
      expect(yield* codeOf(fs.makeDirectory("docs"))).toBe("EEXIST")
      expect(yield* codeOf(fs.copy("Docs", "DOCS/inner"))).toBe("ERR_FS_CP_EINVAL")
      expect(yield* codeOf(fs.rename("Docs", "DOCS/inner"))).toBe("EINVAL")
      yield* fs.remove("d:/DATA", { recursive: true })
      expect(pathsOn(disk)).toEqual(["C:\\", "C:\\Work", "C:\\Work\\Docs", "C:\\Work\\Docs\\Read Me.txt", "D:\\"])
    }))

  it("changes the case by a rename, and tells ß from ss", () =>
    on(layout, function* (fs) {
      yield* fs.rename("docs", "DOCS")
      for (const name of ["ß", "ss"]) yield* fs.writeFileString(name, "")
      expect(yield* fs.readDirectory(".", { recursive: true })).toEqual(["DOCS", "DOCS\\Read Me.txt", "ss", "ß"])
    }))

  it("takes namespaced and UNC paths, and settles .. in the text", () =>
    on(layout, function* (fs, disk) {
      expect(yield* fs.readFileString(disk.paths.toNamespacedPath("docs/read me.txt"))).toBe("1")
      yield* fs.writeFileString("\\\\Host\\Share\\a", "4")
      expect(yield* fs.readFileString("\\\\?\\UNC\\host\\share\\A")).toBe("4")
      yield* fs.symlink("D:\\Data", "link")
      expect([yield* fs.exists("link\\é"), yield* fs.exists("link\\..\\Docs")]).toEqual([true, true])
    }))
})

describe("the working folder", () => {
  it("is never the host's", () => {
    vi.stubEnv("=D:", "D:\\host")
    const cwd = vi.spyOn(process, "cwd")
    const disk = diskOf({ platform: "windows", cwd: "E:here", files: { "D:rel": "" } })
    const { paths } = disk
    const other = diskOf({ cwd: "/work" }).paths
    const answers = [
      [disk.node("D:rel").type, "File"],
      [paths.resolve(), "E:\\here"],
      [paths.resolve("D:rel"), "D:\\rel"],
      [paths.resolve("D:a", "b", "\\c"), "D:\\c"],
      [paths.resolve("e:rel"), "e:\\here\\rel"],
      [paths.relative("D:a", "D:b"), "..\\b"],
      [paths.toNamespacedPath("D:rel"), "\\\\?\\D:\\rel"],
      [paths.posix.resolve("a"), "/here/a"],
      [other.relative("a", "/b"), "../../b"],
      [other.win32.resolve("a"), "C:\\work\\a"]
    ]
    expect(cwd).not.toHaveBeenCalled()
    expect(answers.map(([given]) => given)).toEqual(answers.map(([, expected]) => expected))
  })

  it("can be moved, and the paths and the file system follow", () =>
    on({ cwd: "/work", files: { "sub/a": "1" } }, function* (fs, disk) {
      const { resolve, relative } = disk.paths
      disk.cwd = "sub"
      expect([disk.cwd, resolve("a"), relative(".", "/work")]).toEqual(["/work/sub", "/work/sub/a", ".."])
      expect(yield* fs.readFileString("a")).toBe("1")
    }))

  it.each([
    ["posix", posix],
    ["windows", win32]
  ])("comes with all of node:path on %s", (platform, base) => {
    const { paths } = diskOf({ platform })
    expect(Object.keys(paths).sort()).toEqual(Object.keys(base).sort())
    expect(paths.format(paths.parse(paths.join("a", "b.c")))).toBe(`a${base.sep}b.c`)
  })
})

it("refuses to copy a folder into itself through a link", () =>
  on({ files: { "a/b/": "" } }, function* (fs) {
    yield* fs.symlink("a/b", "link")
    expect(yield* codeOf(fs.copy("a", "link/copy"))).toBe("ENAMETOOLONG")
  }))

it("lists a circle of links once", () =>
  on({ files: { "a/": "" } }, function* (fs) {
    for (const name of ["a/x", "a/y"]) yield* fs.symlink("../a", name)
    expect(yield* fs.readDirectory("a", { recursive: true })).toEqual(["x", "y"])
  }))

it("keeps the target when copyFile is given a folder", () =>
  on({ files: { "a/": "", b: "1" } }, function* (fs) {
    expect([yield* codeOf(fs.copyFile("a", "b")), yield* fs.readFileString("b")]).toEqual(["EISDIR", "1"])
  }))
