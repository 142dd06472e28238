/** Flattens a program into numbered rows, which each script holds as `case` branches that set variables. */
import type { CommandInfo, ParamInfo } from "../../Help.js"
import { isOfferable, oneLine } from "./text.js"

/** Shell variables by name. Lists that belong together have the same length. */
export type Row = Readonly<Record<string, string | ReadonlyArray<string>>>

/** A row's number is its index. Equal flag and value rows are shared, which keeps a large tree's script small. */
export interface Tables {
  /**
   * The root is row 0. `route` is the names below the root; `tail` says how the last words are taken: `single`,
   * `repeated` or `rest`. `slots` has, for each position, the value rows that may stand there. `flagsets` are rows
   * of `flags`. `children` and `nicknames` (the aliases) lead to the rows in `child_rows` and `nickname_rows`.
   */
  readonly commands: ReadonlyArray<Row>
  /** `flags` are spellings, and `flag_values` their value rows, or `-` for a switch. */
  readonly flags: ReadonlyArray<Row>
  /** `origin` is a `ParamInfo["completion"]`. `items` are the choices, or the kind and name to ask the program for. */
  readonly values: ReadonlyArray<Row>
}

const sharedRows = (): { readonly rows: Array<Row>; readonly add: (row: Row) => string } => {
  const rows: Array<Row> = []
  const numbers = new Map<string, number>()
  const add = (row: Row): string => {
    const key = JSON.stringify(row)
    if (!numbers.has(key)) numbers.set(key, rows.push(row) - 1)
    return String(numbers.get(key))
  }
  return { rows, add }
}

const valueRow = ({ completion, choices = [], kind, name, spellings }: ParamInfo): Row => ({
  origin: completion,
  // A subcommand may have taken a flag's own name, so it is asked for by a spelling that still reaches it.
  items: completion === "dynamic" ? [kind, spellings[0]?.replace(/^-+/, "") ?? name] : choices.filter(isOfferable)
})

const noteOf = ({ description = "", deprecated }: ParamInfo): string =>
  oneLine(deprecated === undefined ? description : `${description} (deprecated)`)

/** The arguments that a word at each position may belong to. With a repeated one, the last position recurs. */
const slotsOf = (args: ReadonlyArray<ParamInfo>): Array<ReadonlyArray<ParamInfo>> => {
  const plural = args.findIndex(({ repeated }) => repeated)
  const skipped = args[plural]?.required ? 0 : 1
  // Until the line ends, nothing tells a repeated argument's word from those of the arguments after it.
  return args.map((arg, index) => (plural === -1 || index < plural ? [arg] : args.slice(plural, index + skipped + 1)))
}

const tailOf = (args: ReadonlyArray<ParamInfo>): string => {
  if (args.some(({ rest }) => rest)) return "rest"
  return args.some(({ repeated }) => repeated) ? "repeated" : "single"
}

/** The tables of a program. Without `notes` they hold no descriptions. */
export const tablesOf = (root: CommandInfo, { notes }: { readonly notes: boolean }): Tables => {
  const commands: Array<Row> = []
  const flags = sharedRows()
  const values = sharedRows()

  const addFlags = (params: ReadonlyArray<ParamInfo>, taken: ReadonlySet<string>): string => {
    const entries = params.flatMap((flag) => {
      const value = flag.placeholder === undefined ? "-" : values.add(valueRow(flag))
      const negation = flag.spellings[0]?.replace(/^-+/, "--no-")
      const negations = flag.negatable && negation !== undefined && !taken.has(negation) ? [negation] : []
      return [
        ...flag.spellings.map((spelling) => ({ spelling, value, note: noteOf(flag) })),
        ...negations.map((spelling) => ({ spelling, value, note: `Turn off ${flag.spellings[0]}` }))
      ]
    })
    return flags.add({
      flags: entries.map(({ spelling }) => spelling),
      flag_values: entries.map(({ value }) => value),
      ...(notes && { flag_notes: entries.map(({ note }) => note) })
    })
  }

  const addCommand = (command: CommandInfo): string => {
    const number = commands.push({}) - 1
    const children = command.subcommands.map((child) => ({ ...child, row: addCommand(child) }))
    const nicknames = children.flatMap((child) => child.aliases.map((name) => ({ ...child, name })))
    const taken = new Set([...command.flags, ...command.inheritedFlags].flatMap(({ spellings }) => spellings))
    commands[number] = {
      route: command.path.slice(1).join(" "),
      runnable: command.runnable ? "yes" : "no",
      tail: tailOf(command.args),
      slots: slotsOf(command.args).map((args) => args.map((arg) => values.add(valueRow(arg))).join(" ")),
      flagsets: [addFlags(command.flags, taken), addFlags(command.inheritedFlags, taken)],
      children: children.map(({ name }) => name),
      child_rows: children.map(({ row }) => row),
      nicknames: nicknames.map(({ name }) => name),
      nickname_rows: nicknames.map(({ row }) => row),
      ...(notes && {
        child_notes: children.map(({ description }) => oneLine(description)),
        nickname_notes: nicknames.map(({ description }) => oneLine(description))
      })
    }
    return String(number)
  }

  addCommand(root)
  return { commands, flags: flags.rows, values: values.rows }
}

/** The lists that rows of `commands` and `flags` add to. A script empties them as it enters a command. */
export const lists: ReadonlyArray<string> = [
  "slots",
  "flagsets",
  "children",
  "child_rows",
  "child_notes",
  "nicknames",
  "nickname_rows",
  "nickname_notes",
  "flags",
  "flag_values",
  "flag_notes"
]
