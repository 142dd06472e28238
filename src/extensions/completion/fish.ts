/** The fish script. Fish quotes what a completion prints, and keeps the candidates that match. */
import type { CommandInfo } from "../../Help.js"
import { fishWalk } from "./fishWalk.js"
import { tablesOf } from "./tables.js"
import { fishWord, prefixFor } from "./text.js"

const register = (id: string, program: string): string => {
  // `complete -c` takes a pattern, in which a quoted character never matches. A wildcard and a check stand in for it.
  const pattern = program.replace(/['"\\$*?{},~%]/g, "*")
  const check = `test (string replace -r '.*/' '' -- (commandline -opc)[1]) = ${fishWord(program)}`
  const complete = `complete -c ${fishWord(pattern)}`
  const isExact = !pattern.includes("*")
  return `${complete} -e
${complete}${isExact ? "" : ` -n ${fishWord(check)}`} -f -a '(${id})'
${complete} -n ${fishWord(`${isExact ? "" : `${check}; and `}${id} files`)} -F`
}

/** `callback` is the words after the program's name that reach the hidden command. */
export const fish = (program: CommandInfo, callback: ReadonlyArray<string>): string => {
  const id = prefixFor(program.name)
  const name = fishWord(program.name)
  return `# fish completion for ${program.name}

${fishWalk(id, tablesOf(program, { notes: true }))}

# Sets typed and word. Fish leaves a redirection's operator out of the words, but not its target.
function ${id}_split -S
    set word (commandline -ct | string unescape)
    set word "$word"
    set -l words (commandline -opc)
    set -l is_target no
    commandline -pc | read -lzat tokens
    for token in $tokens
        set -q words[1]; or break
        if test "$token" = "$words[1]"
            test $is_target = yes; or set -a typed $token
            set -e words[1]
            set is_target no
        else
            set is_target yes
        end
    end
end

# Calls the program as it was typed, or by its name where that is no command as it stands.
function ${id}_ask -S
    set -l program $typed[1]
    string match -q -- '~/*' $program; and set program $HOME(string sub -s 2 -- $program)
    type -q -- $program; or set program ${name}
    type -q -- $program; and $program ${callback.map(fishWord).join(" ")} $argv </dev/null 2>/dev/null
end

# Prints the candidates. With "files", it only tells whether fish should add its own file names.
function ${id} -a mode
    set -l typed; set -l word; set -l offers; set -l rows; set -l route; set -l lead ''; set -l moved no
    ${id}_split
    ${id}_walk
    set -l value (string sub -s (math (string length -- "$lead") + 1) -- $word)
    for row in $rows
        set -l origin
        set -l items
        ${id}_values $row
        # After --cwd, a relative path starts in another folder, so the program lists the candidates.
        if test $moved = yes; and contains $origin file directory; and not string match -qr -- '^[/~$]' "$value"
            test "$mode" = files; and return 1
            set offers (${id}_answer line "$word" | string sub -s (math (string length -- "$lead") + 1))
            break
        end
        # Fish finds a file name at the start of a word or after "=", but not right after a short flag.
        test $origin = file; and string match -qr -- '^$|=$' $lead; and set origin native
        if test "$mode" = files
            test $origin = native; and return 0
            continue
        end
        switch $origin
            case choices
                set -a offers $items
            case dynamic
                set -a offers (${id}_answer $items[1] $route $items[2] "$value")
            case fallback
                set -a offers (${id}_answer fallback $items[1] '' "$value")
            case file directory
                set -l raw (commandline -ct | string sub -s (math (string length -- "$lead") + 1))
                set -l found (complete -C "${id}_no_command $raw")
                test $origin = directory; and set found (string match -r -- '.*/$' $found '')
                set -a offers $found
        end
    end
    test "$mode" = files; and return 1
    # Fish would insert a leading tilde without quotes, and then expand it.
    test -n "$lead"; or string match -q -- '~*' $word; or set offers (string match -v -- '~*' $offers '~')
    set -q offers[1]; and printf '%s\\n' "$lead"$offers
end

${register(id, program.name)}
`
}
