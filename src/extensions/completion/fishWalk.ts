/** The part of the fish script that follows the argv parser. It mirrors `walk.ts`, function for function. */
import type { Row, Tables } from "./tables.js"
import { fishWord } from "./text.js"

const assignments = (row: Row): string =>
  Object.entries(row)
    .flatMap(([name, value]) => {
      if (typeof value === "string") return [`; set ${name} ${fishWord(value)}`]
      return value.length === 0 ? [] : [`; set -a ${name} ${value.map(fishWord).join(" ")}`]
    })
    .join("")

const lookup = (name: string, rows: ReadonlyArray<Row>): string => `function ${name} -S
    switch $argv[1]
${rows.map((row, number) => `        case ${number}${assignments(row)}\n`).join("")}    end
end`

const takesBoolean = (id: string, words: ReadonlyArray<string>): string => `
# Whether a flag word, which has just been read, ends in a switch that takes the next word as its value.
function ${id}_takes_boolean -S
    test -n "$booleans"; and test -z "$lead"; and test $takes = -; or return
    contains -- "$argv[2]" ${words.map(fishWord).join(" ")}; or return
    set -l name (string replace -r -- '^--?' '' $argv[1])
    ${id}_flag $name; or string match -q -- 'no-*' $name; or set name (string sub -s -1 -- $name)
    contains -- $name $switches
end
`

const skipBoolean = (id: string): string => `
            ${id}_takes_boolean $token $unread[1]; and set -e unread[1]`

/**
 * Defines `<id>_walk`. It reads `typed` (the program and the words before the cursor) and `word`, and sets `offers`
 * (each with a tab and its description), `rows` (the value rows to offer), `route`, `lead` and `moved`,
 * which says that `--cwd` was given.
 * The functions share their caller's variables, which is what `-S` does.
 */
export const fishWalk = (id: string, tables: Tables): string => `${lookup(`${id}_commands`, tables.commands)}

${lookup(`${id}_flags`, tables.flags)}

${lookup(`${id}_values`, tables.values)}

function ${id}_enter -S
    ${tables.lists.map((name) => `set ${name}`).join("; ")}
    ${tables.optionals.map((name) => `set ${name} ''`).join("; ")}
    set count 0
    set here $argv[1]
    ${id}_commands $argv[1]
    ${id}_flags $flagsets[1]
    ${id}_flags $flagsets[2]
end

# Finds a flag by its name without dashes, and sets takes. With attached, its value is never the next word.
function ${id}_flag -S
    set -l i (contains -i -- "--$argv[1]" $flags; or contains -i -- "-$argv[1]" $flags); or return
    set takes (string trim -l -c + -- $flag_values[$i])
    set attached ''
    test $takes = $flag_values[$i]; or set attached yes
    return 0
end

# Sets reading to flags, unknown or plain. For flags it also sets takes, and lead if the value is in the same word.
function ${id}_read -S
    set reading plain
    set lead ''
    test $flags_end = no; and string match -qr -- '^-.' $argv[1]; or return
    set reading flags
    set -l parts (string match -r -- '^--?([^=\\n]*)(=?)' $argv[1])
    if ${id}_flag $parts[2]
        test -n "$parts[3]"; and set lead $parts[1]
        return
    end
    string match -q -- 'no-*' $parts[2]; and ${id}_flag (string sub -s 4 -- $parts[2]); and test $takes = -; and return
    set -l letters (string split -- '' $argv[1])
    set -l i 1
    while set i (math $i + 1); and set -q letters[$i]
        set -l next $letters[(math $i + 1)]
        if not ${id}_flag $letters[$i]
            set reading unknown
            string match -qr -- '^-\\.?\\d' $argv[1]; and set reading plain
            return
        else if test "$next" = =
            set lead $parts[1]
            return
        else if test $takes != -
            set -q next[1]; and set lead (string sub -l $i -- $argv[1])
            return
        end
    end
end

# Reads a word as the parser does: a flag that only a default subcommand knows leads into that one.
function ${id}_read_on -S
    set -l start $here
    ${id}_read $argv[1]
    while test $reading = unknown; and test -n "$default_row"
        ${id}_enter $default_row
        ${id}_read $argv[1]
    end
    test $reading = unknown; and test $here != $start; and ${id}_enter $start
end
${tables.booleanWords.length > 0 ? takesBoolean(id, tables.booleanWords) : ""}
function ${id}_may_fall_back -S
    test -n "$fallback"; and test $flags_end = no; or return
    not set -q slots[1]; or test $runnable$count$tail = no(count $slots)single
end

# Whether the fallback takes a word. Where the default subcommand could take it too, the fallback's names decide.
function ${id}_falls_back -S
    ${id}_may_fall_back; or return
    test "$default_words" = yes; or return 0
    contains -- $argv[1] (${id}_answer fallback "$route" '' $argv[1] | string replace -r '\\t.*' '')
end

# Prints what the program answers. Takes the request, up to and with its word.
function ${id}_answer -S
    ${id}_ask $argv $typed[2..-1] | string replace -rf '^candidate\\t' ''
end

function ${id}_may_descend -S
    test $flags_end != rest; and test "$flags_end$default_args" != dashesyes; or return
    test $runnable = no; or not set -q slots[1]; or test $count$flags_end = 0no; or test $count$tail = (count $slots)single
end

function ${id}_descend -S
    set -l i (contains -i -- $argv[1] $children $nicknames); or return
    set -l targets $child_rows $nickname_rows
    ${id}_enter $targets[$i]
    return 0
end

# Takes words and then as many descriptions.
function ${id}_offer -S
    set -l half (math (count $argv) / 2)
    test $half -gt 0; or return
    set -l notes $argv[(math $half + 1)..-1]
    set -l i 0
    set -a offers (for text in $argv[1..$half]
        set i (math $i + 1)
        printf '%s\\t%s\\n' $text $notes[$i]
    end)
end

# Aliases are offered only when no name fits.
function ${id}_offer_commands -S
    ${id}_offer $children $child_notes
    string match -qr -- '^'(string escape --style=regex -- $word) $children ''
    or ${id}_offer $nicknames $nickname_notes
end

function ${id}_walk -S
    ${["here", "runnable", "tail", "count", "reading", "takes", "attached", ...tables.optionals, ...tables.lists].map((name) => `set -l ${name}`).join("; ")}
    # pending is the value row of a flag that waits for its value, or "unknown" after a flag that may be a hidden one.
    set -l pending none
    set -l flags_end no
    ${id}_enter 0

    set -l unread $typed[2..-1]
    while set -q unread[1]
        set -l token $unread[1]
        set -e unread[1]
        set -l before $pending
        set pending none
        if test "$flags_end$token" = no--
            set flags_end dashes
            continue
        end
        ${id}_read_on $token
        if test $reading = flags
            test -z "$lead$attached"; and test $takes != -; and set pending $takes
            test $takes = ${tables.cwd}; and set moved yes${tables.booleanWords.length > 0 ? skipBoolean(id) : ""}
        else if not contains $before none unknown
            continue
        else if test $reading = unknown
            string match -q -- '*=*' $token; or set pending unknown
        else if ${id}_may_descend; and ${id}_descend $token
            continue
        else if test $before != unknown; and ${id}_falls_back $token
            set lead ''
            set rows ${tables.anyFile}
            return
        else if test $before != unknown; and test -n "$default_row"
            # The word is read again, as the default subcommand's.
            ${id}_enter $default_row
            set -p unread $token
        else if test $tail != single; or test $count -lt (count $slots)
            set count (math $count + 1)
            test $tail = rest; and test (math $count + 1) -ge (count $slots); and set flags_end rest
        else if test $before != unknown; and set -q children[1]
            return
        end
    end

    set lead ''
    if not contains $pending none unknown
        set rows $pending
        test $pending = ${tables.cwd}; and set moved no
        return
    end
    ${id}_read_on $word
    if test -n "$lead"
        test $takes = -; or set rows $takes
    else if test $reading = flags; and string match -qr -- '^-[^-].' $word
        set offers $word
    else if test $reading != plain; or test "$flags_end$word" = no-
        test -n "$default_flags"; and ${id}_flags $default_flags
        ${id}_offer $flags $flag_notes
    else
        while true
            ${id}_may_descend; and ${id}_offer_commands
            ${id}_may_fall_back; and set -a rows $fallback
            test -n "$default_row"; or break
            ${id}_enter $default_row
        end
        if test $count -lt (count $slots)
            set -a rows (string split ' ' $slots[(math $count + 1)])
        else if test $tail != single
            set -a rows (string split ' ' $slots[-1])
        end
    end
end`
