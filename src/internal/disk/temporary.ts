/** Temporary folders and files. Their names count up, so that a test sees the same ones each time. */

import { forgivesMissingTemporary } from "#seam/Disk"
import * as Effect from "#seam/Effect"
import type { FileSystem } from "#seam/Platform"
import type { PlatformError } from "#seam/PlatformError"
import { attempt } from "./attempt.js"
import type { Disk } from "./disk.js"
import { unless } from "./inode.js"
import { remove } from "./names.js"
import { open } from "./openFile.js"

type Options = Parameters<FileSystem.FileSystem["makeTempFile"]>[0]
type Methods = Pick<FileSystem.FileSystem, `makeTemp${"Directory" | "File"}${"" | "Scoped"}`>

export const temporariesOf = (disk: Disk): Methods => {
  const { paths } = disk
  let count = 0

  const folder = (method: string, options: Options): Effect.Effect<string, PlatformError> =>
    Effect.suspend(() => {
      const parent = paths.join(options?.directory ?? paths.resolve("/tmp"), ".")
      const start = paths.join(parent, options?.prefix ?? "") + (options?.prefix ? "" : paths.sep)
      return attempt(method, start, () => {
        if (options?.directory === undefined) disk.makeFolders(parent)
        for (;;) {
          const path = `${start}temp-${++count}`
          if (unless(["EEXIST"], () => disk.create(path, disk.newFolder(0o700)))) return path
        }
      })
    })
  const file = (method: string, options: Options): Effect.Effect<string, PlatformError> =>
    Effect.flatMap(folder(method, options), (parent) => {
      const path = paths.join(parent, `file${options?.suffix ?? ""}`)
      return Effect.as(
        attempt(method, path, () => open(disk, path, { flag: "w" })),
        path
      )
    })
  const release = (method: string, path: string): Effect.Effect<void> =>
    Effect.orDie(attempt(method, path, () => remove(disk, path, { recursive: true, force: forgivesMissingTemporary })))

  return {
    makeTempDirectory: (options) => folder("makeTempDirectory", options),
    makeTempFile: (options) => file("makeTempFile", options),
    makeTempDirectoryScoped: (options) =>
      Effect.acquireRelease(folder("makeTempDirectoryScoped", options), (path) =>
        release("makeTempDirectoryScoped", path)
      ),
    makeTempFileScoped: (options) =>
      Effect.acquireRelease(file("makeTempFileScoped", options), (path) =>
        release("makeTempFileScoped", paths.dirname(path))
      )
  }
}
