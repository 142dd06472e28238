/** The zsh script. It can be sourced, or autoloaded from a file in `fpath`. */
import type { CommandInfo } from "../../Help.js"
import { tablesOf } from "./tables.js"
import { prefixFor, shWord } from "./text.js"
import { walk } from "./walk.js"

/** `callback` is the words after the program's name that reach the hidden command. */
export const zsh = (program: CommandInfo, callback: ReadonlyArray<string>): string => {
  const id = prefixFor(program.name)
  const name = shWord(program.name)
  return `#compdef ${program.name}

${walk(id, tablesOf(program, { notes: true }))}

# Calls the program as it was typed, or by its name where that is no command as it stands.
${id}_ask() {
  emulate -L zsh
  local program=$typed[1]
  (( $+functions[$program] )) || whence -p -- $program >/dev/null || program=${name}
  $program ${callback.map(shWord).join(" ")} "$@"
}

${id}() {
  local word lead paths raw i ret=1
  local -a typed offers notes described folders expl
  for raw in "\${(@)words[1,CURRENT-1]}"; do
    if [[ $raw == '~/'* ]]; then typed+=("$HOME\${(Q)raw[2,-1]}"); else typed+=("\${(Q)raw}"); fi
  done
  word=$compstate[quote]$PREFIX\${compstate[quote]#\\$}
  word=\${(Q)word}

  () {
    emulate -L zsh -o ksh_arrays
    ${id}_walk
  }

  [[ -z $lead ]] || compset -p $#lead
  for ((i = 1; i <= $#offers; i++)); do
    if [[ $paths == listed && $offers[i] == */ ]]; then folders+=("$offers[i]"); continue; fi
    described+=("\${\${offers[i]//\\\\/\\\\\\\\}//:/\\\\:}\${notes[i]:+:\${notes[i]//\\\\/\\\\\\\\}}")
  done
  (( $#described )) && _describe -t values value described && ret=0
  (( $#folders )) && compadd -S '' -a folders && ret=0

  # Zsh's file completion would run a command substitution in the folder part of the word.
  [[ $compstate[quote] != \\' && \${PREFIX//\\\\?} == *('\`'|'$('|'\${(')* ]] && return ret
  case $paths in
    file) _files && ret=0 ;;
    directory) _wanted directories expl directory _path_files -/ && ret=0 ;;
  esac
  return ret
}

(( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
compdef ${id} ${name}

# Autoloaded, this file is the body of the function that the first Tab calls.
if [[ \${zsh_eval_context[-1]} == loadautofunc ]]; then ${id} "$@"; fi
`
}
