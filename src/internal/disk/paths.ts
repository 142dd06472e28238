/** `node:path` for a world in memory. Where Node would use the process's working directory, this uses the world's. */
import type { posix } from "node:path"

export type Paths = typeof posix

const tied = (base: Paths, resolve: Paths["resolve"]): Paths => {
  const toNamespacedPath = (path: string): string =>
    base.sep === "/" || typeof path !== "string" || path === "" ? path : base.toNamespacedPath(resolve(path))
  const relative = (from: string, to: string): string => base.relative(resolve(from), resolve(to))
  return Object.assign({}, base, { resolve, relative, toNamespacedPath, _makeLong: toNamespacedPath })
}

/** `D:rel` starts from `cwd` if that is on the drive, and else from the drive's root. */
const driveRoots = (parts: ReadonlyArray<string>): Array<string> =>
  parts.flatMap((part) => (/^[a-z]:/i.test(part) ? `${part.slice(0, 2)}\\` : []))

/** `base` is Node's `posix` or `win32`, and `cwd` gives an absolute path by its rules. */
export const pathsOf = (base: Paths, cwd: () => string): Paths => {
  const posixCwd = (): string => (base.sep === "/" ? cwd() : cwd().replaceAll("\\", "/").replace(/^.:/, ""))
  const both = {
    posix: tied(base.posix, (...parts) => base.posix.resolve(posixCwd(), ...parts)),
    win32: tied(base.win32, (...parts) => base.win32.resolve(...driveRoots(parts), "C:\\", cwd(), ...parts))
  }
  Object.assign(both.posix, both)
  Object.assign(both.win32, both)
  return base.sep === "/" ? both.posix : both.win32
}
