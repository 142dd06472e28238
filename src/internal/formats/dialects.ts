/** Where git and Python's configparser differ on INI. One reader and one writer follow these rules. */
import type { FileOptions } from "../describe/settings.js"

export interface Dialect {
  /** Who reads by these rules, for messages. */
  readonly owner: string
  readonly name: NonNullable<FileOptions["dialect"]>
  /** The files that are known to be the owner's. */
  readonly files: RegExp
  /** The start of a setting: its key, and its separator unless the key stands alone for true. Keys have no case. */
  readonly setting: RegExp
  /** A section's line: its name, and perhaps a subsection in quotes. */
  readonly header: RegExp
  /** If true, the case of a section's name is ignored, and all between a key's first and last dot is the subsection. */
  readonly hasSubsections: boolean
  /** What a backslash and a letter stand for. With escapes, `"` quotes text and `#` or `;` starts a comment anywhere. */
  readonly escapes: Readonly<Record<string, string>> | undefined
  /** How a value goes on in the next line. */
  readonly continues: "after a backslash" | "where indented"
  /** With `"lines"`, neither a key nor a section may be given twice. */
  readonly lists: "repeated keys" | "lines"
  readonly allowsKeysBeforeSections: boolean
  /** What the owner takes for white space. */
  readonly space: RegExp
  readonly indent: string
}

export const dialects: Readonly<Record<Dialect["name"], Dialect>> = {
  git: {
    owner: "git",
    name: "git",
    files: /([\\/.]gitconfig|[\\/]\.(gitmodules|lfsconfig)|[\\/.]git[\\/]config(\.worktree)?)$/i,
    setting: /^([a-z][a-z\d-]*)(?:[ \t]*(=)|(?=[ \t]*$))/i,
    header: /^\[([a-z\d.-]+)(?:[ \t]+"((?:[^"\\]|\\.)*)")?\]/is,
    hasSubsections: true,
    escapes: { n: "\n", t: "\t", b: "\b", '"': '"', "\\": "\\" },
    continues: "after a backslash",
    lists: "repeated keys",
    allowsKeysBeforeSections: true,
    space: /[ \t]/,
    indent: "\t"
  },
  python: {
    owner: "Python",
    name: "python",
    files:
      /[\\/]((setup|ansible|\.isort|\.pydistutils)\.cfg|(tox|pytest|\.?mypy|pip|alembic)\.ini|pip\.conf|\.?pylintrc|\.(flake8|coveragerc|pypirc))$/i,
    setting: /^([^=:]+)([=:])/,
    header: /^\[(.+)\]/s,
    hasSubsections: false,
    escapes: undefined,
    continues: "where indented",
    lists: "lines",
    allowsKeysBeforeSections: false,
    space: /[^\S\ufeff]|[\x1c-\x1f\x85]/,
    indent: ""
  }
}

/** The dialect of the tool that a file's name shows it to belong to. It never decides how the file is read. */
export const ownerOf = (path: string): Dialect | undefined =>
  Object.values(dialects).find(({ files }) => files.test(path))

/** A dotted key as the reader gives it: in lower case, but for the part whose case counts. */
export const foldedKey = ({ hasSubsections }: Dialect, key: string): string => {
  const folded = key.replace(/[^.]*$/, (name) => name.toLowerCase())
  return hasSubsections ? folded.replace(/^[^.]*/, (section) => section.toLowerCase()) : folded
}
