/** The part of the script that bash and zsh share. It follows the argv parser, and counts arrays from 0. */
import type { Row, Tables } from "./tables.js"
import { shWord } from "./text.js"

const assignments = (row: Row): string =>
  Object.entries(row)
    .flatMap(([name, value]) => {
      if (typeof value === "string") return [`${name}=${shWord(value)}`]
      return value.length === 0 ? [] : [`${name}+=(${value.map(shWord).join(" ")})`]
    })
    .join("; ")

const lookup = (name: string, rows: ReadonlyArray<Row>): string => `${name}() {
  case $1 in
${rows.map((row, number) => `    ${number}) ${assignments(row)} ;;\n`).join("")}  esac
}`

const takesBoolean = (id: string, words: ReadonlyArray<string>): string => `
# Whether the flag word $1, which has just been read, ends in a switch that takes $2 as its value.
${id}_takes_boolean() {
  local name=\${1#-} i
  [[ -n $booleans && -z $lead && $takes == - ]] || return 1
  ${words.map((word) => `[ "$2" = ${shWord(word)} ]`).join(" || ")} || return 1
  name=\${name#-}
  ${id}_flag "$name" || [[ $name == no-* ]] || name=\${name:$((\${#name} - 1))}
  for ((i = 0; i < \${#switches[@]}; i++)); do
    if [ "\${switches[i]}" = "$name" ]; then return 0; fi
  done
  return 1
}
`

const skipBoolean = (id: string): string => `
      if ${id}_takes_boolean "\${typed[i]}" "\${typed[i + 1]-}"; then i=$((i + 1)); fi`

/**
 * Defines `<id>_walk`. It reads `typed` (the program and the words before the cursor) and `word`, and sets `offers`,
 * `notes`, `paths` (`file`, `directory` or empty) and `lead`, the part of the word before a flag's value.
 * Where the program has listed the paths, they are among `offers`, and `paths` is `listed`.
 * The script around it defines `<id>_ask`, which calls the program.
 */
export const walk = (id: string, tables: Tables): string => `${lookup(`${id}_commands`, tables.commands)}

${lookup(`${id}_flags`, tables.flags)}

${lookup(`${id}_values`, tables.values)}

${id}_enter() {
  local row
  ${tables.lists.map((name) => `${name}=()`).join(" ")}
  ${tables.optionals.map((name) => `${name}=`).join(" ")}
  count=0 here=$1
  ${id}_commands "$1"
  for row in "\${flagsets[@]}"; do ${id}_flags "$row"; done
}

# Finds a flag by its name without dashes, and sets takes. With attached, its value is never the next word.
${id}_flag() {
  local i
  for ((i = 0; i < \${#flags[@]}; i++)); do
    if [ "\${flags[i]}" = "--$1" ] || [ "\${flags[i]}" = "-$1" ]; then
      takes=\${flag_values[i]#+} attached=
      if [[ \${flag_values[i]} == +* ]]; then attached=yes; fi
      return 0
    fi
  done
  return 1
}

# Sets reading to flags, unknown or plain. For flags it also sets takes, and lead if the value is in the same word.
${id}_read() {
  local name=\${1#-} i
  reading=plain lead=
  [[ $flags_end == no && $1 == -?* ]] || return 0
  name=\${name#-}
  name=\${name%%=*}
  reading=flags
  if ${id}_flag "$name" || { [[ $name == no-* ]] && ${id}_flag "\${name#no-}" && [[ $takes == - ]]; }; then
    [[ $1 != *=* ]] || lead="\${1%%=*}="
    return 0
  fi
  for ((i = 1; i < \${#1}; i++)); do
    if ! ${id}_flag "\${1:$i:1}"; then
      if [[ $1 == -[0-9]* || $1 == -.[0-9]* ]]; then reading=plain; else reading=unknown; fi
      break
    elif [[ \${1:$((i + 1)):1} == '=' ]]; then
      lead=\${1:0:$((i + 2))}
      break
    elif [[ $takes != - ]]; then
      ((i + 1 == \${#1})) || lead=\${1:0:$((i + 1))}
      break
    fi
  done
}

# Reads a word as the parser does: a flag that only a default subcommand knows leads into that one.
${id}_read_on() {
  local start=$here
  ${id}_read "$1"
  while [[ $reading == unknown && -n $default_row ]]; do
    ${id}_enter "$default_row"
    ${id}_read "$1"
  done
  if [[ $reading == unknown && $here != "$start" ]]; then ${id}_enter "$start"; fi
}
${tables.booleanWords.length > 0 ? takesBoolean(id, tables.booleanWords) : ""}
${id}_may_fall_back() {
  [[ -n $fallback && $flags_end == no ]] || return 1
  [[ \${#slots[@]} == 0 || $runnable$count$tail == no\${#slots[@]}single ]]
}

# Whether the fallback takes a word. Where the default subcommand could take it too, the fallback's names decide.
${id}_falls_back() {
  local offers notes i
  ${id}_may_fall_back || return 1
  [[ $default_words == yes ]] || return 0
  offers=() notes=()
  ${id}_offer_answer fallback "$route" '' "$1"
  for ((i = 0; i < \${#offers[@]}; i++)); do
    if [ "\${offers[i]}" = "$1" ]; then return 0; fi
  done
  return 1
}

${id}_may_descend() {
  [[ $flags_end != rest && $flags_end$default_args != dashesyes ]] || return 1
  [[ $runnable == no || \${#slots[@]} == 0 || $count$flags_end == 0no || $count$tail == \${#slots[@]}single ]]
}

${id}_descend() {
  local i
  for ((i = 0; i < \${#children[@]}; i++)); do
    if [ "\${children[i]}" = "$1" ]; then ${id}_enter "\${child_rows[i]}"; return 0; fi
  done
  for ((i = 0; i < \${#nicknames[@]}; i++)); do
    if [ "\${nicknames[i]}" = "$1" ]; then ${id}_enter "\${nickname_rows[i]}"; return 0; fi
  done
  return 1
}

${id}_offer() {
  offers+=("$1")
  notes+=("\${2-}")
}

# Offers what the program answers. Takes the request, up to and with its word.
${id}_offer_answer() {
  local tag text note
  while IFS=$'\\t' read -r tag text note; do
    if [[ $tag == candidate ]]; then ${id}_offer "$text" "$note"; fi
  done < <(${id}_ask "$@" "\${typed[@]:1}" </dev/null 2>/dev/null)
}

# Takes value rows with spaces between them.
${id}_offer_values() {
  local rows="$1 " origin items i
  while [[ -n $rows ]]; do
    items=()
    ${id}_values "\${rows%% *}"
    rows=\${rows#* }
    case $origin in
      choices) for ((i = 0; i < \${#items[@]}; i++)); do ${id}_offer "\${items[i]}"; done ;;
      file) paths=file ;;
      directory) paths=\${paths:-directory} ;;
      dynamic) ${id}_offer_answer "\${items[0]}" "$route" "\${items[1]}" "\${word:\${#lead}}" ;;
      fallback) ${id}_offer_answer fallback "\${items[0]}" '' "$word" ;;
    esac
  done
}

# Aliases are offered only when no name fits.
${id}_offer_commands() {
  local i fits=no
  for ((i = 0; i < \${#children[@]}; i++)); do
    ${id}_offer "\${children[i]}" "\${child_notes[i]-}"
    if [[ \${children[i]} == "$word"* ]]; then fits=yes; fi
  done
  [[ $fits == no ]] || return 0
  for ((i = 0; i < \${#nicknames[@]}; i++)); do ${id}_offer "\${nicknames[i]}" "\${nickname_notes[i]-}"; done
}

${id}_follow() {
  local here route runnable tail count reading takes attached i
  local ${tables.optionals.join(" ")}
  local ${tables.lists.join(" ")}
  # pending is the value row of a flag that waits for its value, or "unknown" after a flag that may be a hidden one.
  local pending= before= flags_end=no
  ${id}_enter 0

  for ((i = 1; i < \${#typed[@]}; i++)); do
    before=$pending pending=
    if [[ $flags_end == no && \${typed[i]} == -- ]]; then flags_end=dashes; continue; fi
    ${id}_read_on "\${typed[i]}"
    if [[ $reading == flags ]]; then
      if [[ -z $lead$attached && $takes != - ]]; then pending=$takes; fi
      if [[ $takes == ${tables.cwd} ]]; then moved=yes; fi${tables.booleanWords.length > 0 ? skipBoolean(id) : ""}
    elif [[ $before == [0-9]* ]]; then
      continue
    elif [[ $reading == unknown ]]; then
      [[ \${typed[i]} == *=* ]] || pending=unknown
    elif ${id}_may_descend && ${id}_descend "\${typed[i]}"; then
      continue
    elif [[ $before != unknown ]] && ${id}_falls_back "\${typed[i]}"; then
      lead= paths=file
      return 0
    elif [[ $before != unknown && -n $default_row ]]; then
      # The word is read again, as the default subcommand's.
      ${id}_enter "$default_row"
      i=$((i - 1))
    elif [[ $tail != single ]] || ((count < \${#slots[@]})); then
      count=$((count + 1))
      if [[ $tail == rest ]] && ((count + 1 >= \${#slots[@]})); then flags_end=rest; fi
    elif [[ $before != unknown ]] && ((\${#children[@]} > 0)); then
      return 0
    fi
  done

  lead=
  if [[ $pending == ${tables.cwd} ]]; then moved=no; fi
  if [[ $pending == [0-9]* ]]; then ${id}_offer_values "$pending"; return 0; fi
  ${id}_read_on "$word"
  if [[ -n $lead ]]; then
    [[ $takes == - ]] || ${id}_offer_values "$takes"
  elif [[ $reading == flags && $word == -[!-]?* ]]; then
    ${id}_offer "$word"
  elif [[ $reading != plain || $flags_end$word == no- ]]; then
    if [[ -n $default_flags ]]; then ${id}_flags "$default_flags"; fi
    for ((i = 0; i < \${#flags[@]}; i++)); do ${id}_offer "\${flags[i]}" "\${flag_notes[i]-}"; done
  else
    while :; do
      if ${id}_may_descend; then ${id}_offer_commands; fi
      if ${id}_may_fall_back; then ${id}_offer_values "$fallback"; fi
      [[ -n $default_row ]] || break
      ${id}_enter "$default_row"
    done
    if ((count < \${#slots[@]})); then
      ${id}_offer_values "\${slots[count]}"
    elif [[ $tail != single ]]; then
      ${id}_offer_values "\${slots[\${#slots[@]} - 1]}"
    fi
  fi
  return 0
}

# After --cwd, a relative path starts in another folder, so the program lists the candidates.
${id}_walk() {
  local moved=no i
  ${id}_follow
  [[ $moved == yes && -n $paths && \${word:\${#lead}} != [/~\\$]* ]] || return 0
  offers=() notes=() paths=listed
  ${id}_offer_answer line "$word"
  for ((i = 0; i < \${#offers[@]}; i++)); do offers[i]=\${offers[i]:\${#lead}}; done
}`
