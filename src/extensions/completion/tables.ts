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
   *
   * With a default subcommand, `default_row` is its row and `default_flags` the row of the flags that only it knows.
   * `default_args` says whether it has arguments, and `default_words` whether it has any use for a word that is no
   * flag. With a fallback, `fallback` is the value row of its names. Under `withBooleanWords`, `booleans` is `yes`.
   */
  readonly commands: ReadonlyArray<Row>
  /**
   * `flags` are spellings, and `flag_values` their value rows, with `+` before one that must be attached, or `-` for a
   * switch. In a program with boolean words, `switches` are the names, without dashes, that may take one.
   */
  readonly flags: ReadonlyArray<Row>
  /**
   * `origin` is a `ParamInfo["completion"]`, or `fallback`. `items` are the choices, the kind and name to ask the
   * program for, or the fallback's route.
   */
  readonly values: ReadonlyArray<Row>
  /** The value row of any file. */
  readonly anyFile: string
  /** The value row of `--cwd`. After that flag, only the program knows the folder in which paths start. */
  readonly cwd: string
  /** The words of `withBooleanWords`, which are the same wherever it is in force. None if it is nowhere. */
  readonly booleanWords: ReadonlyArray<string>
  /** The variables that only some rows of `commands` set. A script empties them as it enters a command. */
  readonly optionals: ReadonlyArray<string>
  /** The lists that rows of `commands` and `flags` add to. A script empties these too. */
  readonly lists: ReadonlyArray<string>
}

const optionals = ["default_row", "default_flags", "default_args", "default_words", "fallback"]

const lists = [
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

const noteOf = ({ description = "", deprecated }: ParamInfo | CommandInfo): string =>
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

/** One spelling of a flag, as a row of `flags` holds it. */
interface FlagEntry {
  readonly spelling: string
  readonly value: string
  readonly note: string
  /** It is a switch, and neither a count nor a `--no-` form. */
  readonly takesBoolean: boolean
}

/** The first of the entries with each spelling, other than the spellings in `known`. */
const distinct = (entries: ReadonlyArray<FlagEntry>, known: ReadonlyArray<FlagEntry> = []): Array<FlagEntry> => {
  const seen = new Set(known.map(({ spelling }) => spelling))
  return entries.filter(({ spelling }) => !seen.has(spelling) && seen.add(spelling))
}

/** What a command needs to know of its default subcommand. */
interface Added {
  readonly row: string
  readonly hasArgs: boolean
  readonly takesWords: boolean
  /** Every flag that it knows, or a default of it. */
  readonly flags: ReadonlyArray<FlagEntry>
}

/** The facts list a hidden default's parameters as its parent's. The parser sees two commands, and so must a script. */
const apart = (command: CommandInfo): readonly [own: CommandInfo, hiddenDefault?: CommandInfo] => {
  if (![...command.flags, ...command.args].some(({ local }) => local)) return [command]
  const shared = command.flags.filter(({ local }) => !local)
  // Boolean words that a subcommand has not inherited are the default's alone.
  const booleanWords = command.subcommands.every((child) => child.booleanWords) ? command.booleanWords : undefined
  return [
    { ...command, runnable: false, args: [], flags: shared, booleanWords },
    { ...command, subcommands: [], hasFallback: false }
  ]
}

const booleanWordsIn = ({ booleanWords, subcommands }: CommandInfo): ReadonlyArray<string> | undefined =>
  booleanWords ?? subcommands.map(booleanWordsIn).find((words) => words !== undefined)

/** The tables of a program. Without `notes` they hold no descriptions. */
export const tablesOf = (root: CommandInfo, { notes }: { readonly notes: boolean }): Tables => {
  const commands: Array<Row> = []
  const flags = sharedRows()
  const values = sharedRows()
  const booleanWords = booleanWordsIn(root)

  const cwd = values.add({ origin: "directory", items: ["cwd"] })

  const flagValue = (flag: ParamInfo): string => {
    if (flag.placeholder === undefined) return "-"
    const row = flag.name === "cwd" && flag.completion === "directory" ? cwd : values.add(valueRow(flag))
    return flag.implicit === undefined ? row : `+${row}`
  }

  const entriesOf = (params: ReadonlyArray<ParamInfo>, taken: ReadonlySet<string>): Array<FlagEntry> =>
    params.flatMap((flag) => {
      const value = flagValue(flag)
      const takesBoolean = flag.placeholder === undefined && flag.type !== "count"
      const negation = flag.spellings[0]?.replace(/^-+/, "--no-")
      const negations = flag.negatable && negation !== undefined && !taken.has(negation) ? [negation] : []
      return [
        ...flag.spellings.map((spelling) => ({ spelling, value, note: noteOf(flag), takesBoolean })),
        ...negations.map((spelling) => ({
          spelling,
          value,
          note: `Turn off ${flag.spellings[0]}`,
          takesBoolean: false
        }))
      ]
    })

  const addFlags = (entries: ReadonlyArray<FlagEntry>): string =>
    flags.add({
      flags: entries.map(({ spelling }) => spelling),
      flag_values: entries.map(({ value }) => value),
      ...(notes && { flag_notes: entries.map(({ note }) => note) }),
      ...(booleanWords && {
        switches: entries.filter(({ takesBoolean }) => takesBoolean).map(({ spelling }) => spelling.replace(/^-+/, ""))
      })
    })

  const addCommand = (command: CommandInfo, hiddenDefault?: CommandInfo): Added => {
    const number = commands.push({}) - 1
    const children = command.subcommands.map((child) => ({ ...child, added: addCommand(...apart(child)) }))
    const nicknames = children.flatMap((child) => child.aliases.map((name) => ({ ...child, name })))
    const usual = hiddenDefault
      ? addCommand(hiddenDefault)
      : children.find(({ name }) => name === command.defaultSubcommand)?.added
    const taken = new Set([...command.flags, ...command.inheritedFlags].flatMap(({ spellings }) => spellings))
    const own = distinct(entriesOf(command.flags, taken))
    const inherited = distinct(entriesOf(command.inheritedFlags, taken), own)
    const onlyDefaults = distinct(usual?.flags ?? [], [...own, ...inherited])
    const route = command.path.slice(1).join(" ")
    commands[number] = {
      route,
      runnable: command.runnable ? "yes" : "no",
      tail: tailOf(command.args),
      slots: slotsOf(command.args).map((args) => args.map((arg) => values.add(valueRow(arg))).join(" ")),
      flagsets: [addFlags(own), addFlags(inherited)],
      children: children.map(({ name }) => name),
      child_rows: children.map(({ added }) => added.row),
      nicknames: nicknames.map(({ name }) => name),
      nickname_rows: nicknames.map(({ added }) => added.row),
      ...(notes && { child_notes: children.map(noteOf), nickname_notes: nicknames.map(noteOf) }),
      ...(usual && {
        default_row: usual.row,
        default_flags: addFlags(onlyDefaults),
        default_args: usual.hasArgs ? "yes" : "no",
        default_words: usual.takesWords ? "yes" : "no"
      }),
      ...(command.hasFallback && { fallback: values.add({ origin: "fallback", items: [route] }) }),
      ...(command.booleanWords && { booleans: "yes" })
    }
    return {
      row: String(number),
      hasArgs: command.args.length > 0,
      takesWords:
        command.args.length + children.length > 0 || command.hasFallback === true || usual?.takesWords === true,
      flags: [...own, ...inherited, ...onlyDefaults]
    }
  }

  addCommand(...apart(root))
  const anyFile = values.add({ origin: "file", items: [] })
  return {
    commands,
    flags: flags.rows,
    values: values.rows,
    anyFile,
    cwd,
    booleanWords: booleanWords ?? [],
    optionals: booleanWords ? [...optionals, "booleans"] : optionals,
    lists: booleanWords ? [...lists, "switches"] : lists
  }
}
