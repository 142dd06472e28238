/** The changes to a file or a folder of the disk in memory, as a stream. */
import * as Effect from "#seam/Effect"
import type { FileSystem } from "#seam/Platform"
import type { PlatformError } from "#seam/PlatformError"
import * as Stream from "#seam/Stream"
import { attempt } from "./attempt.js"
import type { Change, Disk } from "./disk.js"

interface WatchOptions {
  readonly recursive?: boolean | undefined
  readonly onReady?: (() => void) | undefined
}

export const watch = (
  disk: Disk,
  path: string,
  options: WatchOptions = {}
): Stream.Stream<FileSystem.WatchEvent, PlatformError> =>
  Stream.fromListener<FileSystem.WatchEvent, PlatformError>((emit) =>
    Effect.acquireRelease(
      // The platform looks at the path first, so a failure is that of `stat`.
      attempt("stat", path, () => {
        const { sep, basename } = disk.paths
        const root = disk.existing(path).path
        const inside = root.endsWith(sep) ? root : root + sep
        // As Node does, an event names its file from the folder that is watched.
        const watcher = (_tag: Change, changed: string): void => {
          const name = changed.slice(inside.length)
          if (changed === root) emit({ _tag, path: basename(root) })
          else if (changed.startsWith(inside) && (options.recursive || !name.includes(sep))) emit({ _tag, path: name })
        }
        disk.watchers.add(watcher)
        options.onReady?.()
        return watcher
      }),
      (watcher) => Effect.sync(() => disk.watchers.delete(watcher))
    )
  )
