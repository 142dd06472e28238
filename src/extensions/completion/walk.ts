/** The part of the script that bash and zsh share. It follows the argv parser, and counts arrays from 0. */
import { lists, type Row, type Tables } from "./tables.js"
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

/**
 * Defines `<id>_walk`. It reads `typed` (the program and the words before the cursor) and `word`, and sets `offers`,
 * `notes`, `paths` (`file`, `directory` or empty) and `lead`, the part of the word before a flag's value.
 * The script around it defines `<id>_ask`, which calls the program.
 */
export const walk = (id: string, tables: Tables): string => `${lookup(`${id}_commands`, tables.commands)}

${lookup(`${id}_flags`, tables.flags)}

${lookup(`${id}_values`, tables.values)}

${id}_enter() {
  local row
  ${lists.map((name) => `${name}=()`).join(" ")}
  count=0
  ${id}_commands "$1"
  for row in "\${flagsets[@]}"; do ${id}_flags "$row"; done
}

# Finds a flag by its name without dashes, and sets takes.
${id}_flag() {
  local i
  for ((i = 0; i < \${#flags[@]}; i++)); do
    if [ "\${flags[i]}" = "--$1" ] || [ "\${flags[i]}" = "-$1" ]; then
      takes=\${flag_values[i]}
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

${id}_may_descend() {
  [[ $flags_end != rest ]] || return 1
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

# Takes value rows with spaces between them.
${id}_offer_values() {
  local rows="$1 " origin items tag text note i
  while [[ -n $rows ]]; do
    items=()
    ${id}_values "\${rows%% *}"
    rows=\${rows#* }
    case $origin in
      choices) for ((i = 0; i < \${#items[@]}; i++)); do ${id}_offer "\${items[i]}"; done ;;
      file) paths=file ;;
      directory) paths=\${paths:-directory} ;;
      dynamic)
        while IFS=$'\\t' read -r tag text note; do
          if [[ $tag == candidate ]]; then ${id}_offer "$text" "$note"; fi
        done < <(${id}_ask "\${items[0]}" "$route" "\${items[1]}" "\${word:\${#lead}}" "\${typed[@]:1}" </dev/null 2>/dev/null)
        ;;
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

${id}_walk() {
  local route runnable tail count reading takes i
  local ${lists.join(" ")}
  # pending is the value row of a flag that waits for its value, or "unknown" after a flag that may be a hidden one.
  local pending= before= flags_end=no
  ${id}_enter 0

  for ((i = 1; i < \${#typed[@]}; i++)); do
    before=$pending pending=
    if [[ $flags_end == no && \${typed[i]} == -- ]]; then flags_end=dashes; continue; fi
    ${id}_read "\${typed[i]}"
    if [[ $reading == flags ]]; then
      if [[ -z $lead && $takes != - ]]; then pending=$takes; fi
    elif [[ $before == [0-9]* ]]; then
      continue
    elif [[ $reading == unknown ]]; then
      [[ \${typed[i]} == *=* ]] || pending=unknown
    elif ${id}_may_descend && ${id}_descend "\${typed[i]}"; then
      continue
    elif [[ $tail != single ]] || ((count < \${#slots[@]})); then
      count=$((count + 1))
      if [[ $tail == rest ]] && ((count + 1 >= \${#slots[@]})); then flags_end=rest; fi
    elif [[ $before != unknown ]] && ((\${#children[@]} > 0)); then
      return 0
    fi
  done

  lead=
  if [[ $pending == [0-9]* ]]; then ${id}_offer_values "$pending"; return 0; fi
  ${id}_read "$word"
  if [[ -n $lead ]]; then
    [[ $takes == - ]] || ${id}_offer_values "$takes"
  elif [[ $reading == flags && $word == -[!-]?* ]]; then
    ${id}_offer "$word"
  elif [[ $reading != plain || $flags_end$word == no- ]]; then
    for ((i = 0; i < \${#flags[@]}; i++)); do ${id}_offer "\${flags[i]}" "\${flag_notes[i]-}"; done
  else
    if ${id}_may_descend; then ${id}_offer_commands; fi
    if ((count < \${#slots[@]})); then
      ${id}_offer_values "\${slots[count]}"
    elif [[ $tail != single ]]; then
      ${id}_offer_values "\${slots[\${#slots[@]} - 1]}"
    fi
  fi
  return 0
}`
