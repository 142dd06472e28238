/**
 * The bash script, for 3.2 and later. It splits and quotes by itself: `COMP_WORDS` is cut at `=` and `:` and keeps
 * its quotes, `compgen -W` expands its words, and 3.2 has no `compopt`.
 */
import type { CommandInfo } from "../../Help.js"
import { tablesOf } from "./tables.js"
import { prefixFor, shWord } from "./text.js"
import { walk } from "./walk.js"

const split = (
  id: string
): string => `# Splits the line $1 into typed and word, and removes the quotes. Readline replaces only the last $2 characters:
# kept is the part of the word before them, and open the quote that is open there.
# A leading ~/ or $NAME/ is looked up: base is what was typed, and base_value what it stands for.
${id}_split() {
  local i char name quote= started= depth=0 cut=$((\${#1} - $2))
  local variable='^[$]([A-Za-z_][A-Za-z0-9_]*)/' assignment='^[A-Za-z_][A-Za-z0-9_]*='
  for ((i = 0; i <= \${#1}; i++)); do
    if ((i == cut)); then kept=$word open=$quote; fi
    char=\${1:i:1}
    if [[ -z $char ]]; then
      break
    elif [[ $char == "$quote" ]]; then
      quote=
    elif [[ $quote == "'" ]]; then
      word+=$char
    elif [[ $char == '\\' ]]; then
      char=\${1:i+1:1}
      if [[ -n $quote && '$\`"\\' != *"$char"* ]]; then word+='\\'; fi
      i=$((i + 1))
      if [[ $char != $'\\n' ]]; then word+=$char started=yes; fi
    elif [[ -n $quote ]]; then
      word+=$char
    elif [[ \\'\\"\\\` == *"$char"* ]]; then
      quote=$char started=yes
    elif [[ $depth == 0 && $' \\t\\n<>' == *"$char"* ]]; then
      if [[ -n $started ]]; then
        if [[ -n $redirected || ('<>' == *"$char"* && $word == [0-9]) ]]; then
          redirected=
        elif ((\${#typed[@]} > 0)) || ! [[ $word =~ $assignment ]]; then
          typed+=("$word")
        fi
      fi
      if [[ '<>' == *"$char"* ]]; then redirected=yes; fi
      word= started= base= base_value=
    elif [[ -z $started && \${1:i:2} == '~/' ]]; then
      base='~' base_value=\${HOME-} word=\${HOME-} started=yes
    elif [[ -z $started && \${1:i} =~ $variable ]]; then
      name=\${BASH_REMATCH[1]}
      base=\\$$name base_value=\${!name-} word=\${!name-} started=yes
      i=$((i + \${#name}))
    else
      if [[ $char == '(' ]]; then depth=$((depth + 1)); fi
      if [[ $char == ')' && $depth != 0 ]]; then depth=$((depth - 1)); fi
      word+=$char started=yes
    fi
  done
}`

const quote = (id: string): string => `# Sets quoted to the text that gives $1 where the quote in open is open.
${id}_quote() {
  local i char
  quoted=$1
  [[ $1 == *[![:alnum:]_./:=@%+,-]* ]] || return 0
  quoted=
  for ((i = 0; i < \${#1}; i++)); do
    char=\${1:i:1}
    case $open$char in
      "''") quoted+="'\\\\''" ;;
      '"!') quoted+='"\\!"' ;;
      '""' | '"$' | '"\`' | '"\\') quoted+=\\\\$char ;;
      *)
        if [[ -z $open && \\''" !#$&()*;<>?[\\]^\`{|}~' == *"$char"* ]]; then quoted+='\\'; fi
        quoted+=$char
        ;;
    esac
  done
  # Readline drops a first character that repeats the open quote, and closes the quote unless the text ends in one.
  if [[ -n $open && $quoted == "$open"* ]]; then quoted=$open$quoted; fi
  if [[ -n $open && $quoted == *"$open" ]]; then quoted+=$open; fi
}`

const reply = (
  id: string
): string => `# Adds a candidate that fits the word. $2 follows it on the line, and $3 stands for it in a list.
${id}_reply() {
  local text=$lead$1 start= quoted
  [ "\${text:0:\${#word}}" = "$word" ] || return 0
  # A second Tab only lists, so it needs no quotes. Bash 3.2 does not tell, and lists the quoted words.
  if [[ \${COMP_TYPE-} == 63 ]]; then COMPREPLY+=("$3"); return 0; fi
  if [[ -z $kept && -n $base ]]; then start=$base text=\${text:\${#base_value}}; fi
  ${id}_quote "\${text:\${#kept}}"
  if [[ -z $open ]]; then quoted+=$2; fi
  COMPREPLY+=("$start$quoted")
}

${id}_reply_paths() {
  local entry
  while IFS= read -r -d '' entry; do
    if [[ $entry == *[[:cntrl:]]* ]]; then
      continue
    elif [[ -d $entry ]]; then
      ${id}_reply "$entry/" '' "\${entry##*/}/"
    elif [[ -n $entry && $paths == file ]]; then
      ${id}_reply "$entry" ' ' "\${entry##*/}"
    fi
  done < <(set +f; shopt -u failglob; shopt -s nullglob; printf '%s\\0' "\${word:\${#lead}}"*)
}`

/** `callback` is the words after the program's name that reach the hidden command. */
export const bash = (program: CommandInfo, callback: ReadonlyArray<string>): string => {
  const id = prefixFor(program.name)
  const name = shWord(program.name)
  // Bash looks a command up as it was typed, with its quotes.
  const spellings = new Set([program.name, name, program.name.replace(/[^\p{L}\p{N}_./:@%+,-]/gu, "\\$&")])
  return `# bash completion for ${program.name}

${walk(id, tablesOf(program, { notes: false }))}

# Calls the program as it was typed, or by its name where that was an alias.
${id}_ask() {
  local program=${name}
  case $(type -t -- "\${typed[0]}") in file | function) program=\${typed[0]} ;; esac
  "$program" ${callback.map(shWord).join(" ")} "$@"
}

${split(id)}

${quote(id)}

${reply(id)}

${id}() {
  local IFS=$' \\t\\n' line=\${COMP_LINE:0:COMP_POINT} replaced=\${2-} space i
  local typed offers notes word= kept= open= base= base_value= redirected= lead= paths=
  typed=() offers=() notes=() COMPREPLY=()
  # Before 4.3, COMP_POINT counts bytes.
  if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 403)); then printf -v line '%.*s' "$COMP_POINT" "$COMP_LINE"; fi
  ${id}_split "$line" "\${#replaced}"
  if [[ -n $redirected ]]; then paths=file; else ${id}_walk; fi
  for ((i = 0; i < \${#offers[@]}; i++)); do
    if [[ $paths == listed && \${offers[i]} == */ ]]; then space=; else space=' '; fi
    ${id}_reply "\${offers[i]}" "$space" "\${offers[i]}"
  done
  if [[ $paths == file || $paths == directory ]]; then ${id}_reply_paths; fi
  return 0
}

complete -o nospace -F ${id} -- ${[...spellings].map(shWord).join(" ")}
`
}
