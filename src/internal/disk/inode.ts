/** What the disk in memory holds, and how it refuses. */

export interface Common {
  readonly ino: number
  mode: number
  uid: number
  gid: number
  readonly birthtime: Date
  atime: Date
  mtime: Date
  links: number
}

export interface FileNode extends Common {
  readonly type: "File"
  /** May be longer than `size`, to make appending cheap. */
  buffer: Uint8Array
  size: number
}

export interface Folder extends Common {
  readonly type: "Directory"
  /** By the disk's key for each name. */
  readonly entries: Map<string, readonly [name: string, node: Inode]>
}

export interface Link extends Common {
  readonly type: "SymbolicLink"
  readonly target: string
}

export type Inode = FileNode | Folder | Link

/** `code` is the system's or Node's, or `BadArgument` for a call that Node refuses before it starts. */
export class DiskError extends Error {
  readonly code: string
  constructor(code: string) {
    super(code)
    this.code = code
  }
}

export const fail = (code: string): never => {
  throw new DiskError(code)
}

/** The operation's result, or undefined if it fails with one of the codes. With no codes, any failure counts. */
export const unless = <A>(codes: ReadonlyArray<string>, operation: () => A): A | undefined => {
  try {
    return operation()
  } catch (error) {
    if (error instanceof DiskError && (codes.length === 0 || codes.includes(error.code))) return undefined
    throw error
  }
}

export const integer = (value: number, least = Number.MIN_SAFE_INTEGER): number =>
  Number.isSafeInteger(value) && value >= least ? value : fail("BadArgument")

export const readable = 0o400
export const writable = 0o200
export const searchable = 0o100

/** The program owns every node and is not root, so the owner's bits decide. */
export const allow = <N extends Inode>(node: N, permissions: number): N =>
  (node.mode & permissions) === permissions ? node : fail("EACCES")

export const entriesOf = (folder: Folder): Array<readonly [name: string, node: Inode]> =>
  [...folder.entries.values()].sort(([a], [b]) => (a < b ? -1 : 1))

export const contentOf = (file: FileNode): Uint8Array => file.buffer.slice(0, file.size)

export const resize = (file: FileNode, size: number): void => {
  if (size > file.buffer.length) {
    const larger = new Uint8Array(Math.max(size, file.buffer.length * 2))
    larger.set(file.buffer)
    file.buffer = larger
  }
  file.buffer.fill(0, size, file.size)
  file.size = size
  file.mtime = new Date()
}
