/** The Nushell script. It hands the line to the program, and quotes the answers. */
import type { CommandInfo } from "../../Help.js"
import { nushellString, prefixFor } from "./text.js"

/** `callback` is the words after the program's name that reach the hidden command. */
export const nushell = (program: Pick<CommandInfo, "name">, callback: ReadonlyArray<string>): string => {
  const id = prefixFor(program.name)
  const name = nushellString(program.name)
  return String.raw`# Nushell completion

# A word without its quotes, of which the last may be open. Only a leading ~/ is looked up, and nothing is run.
def ${id}_read [word: string] {
  let text = $word
    | parse --regex r#'(?s)"(?<double>(?:\\.|[^"\\])*)"?|'(?<single>[^']*)'?|\x60(?<tick>[^\x60]*)\x60?|(?<bare>[^"'\x60]+)'#
    | each {|part|
      let double = $part.double | default '' | str replace --all --regex '\\(["\\])' '$1'
      [$double $part.single $part.tick $part.bare] | compact | str join
    }
    | str join
  if ($word starts-with '~/') { ('~' | path expand --no-symlink) + ($text | str substring 1..) } else { $text }
}

# Nushell would expand three dots to ../.. in a bare word.
def ${id}_quote [text: string] {
  if $text =~ '^[\w./:=@+-]+$' and not ($text | str contains '...') { return $text }
  '"' + ($text | str replace --all '\' '\\' | str replace --all '"' '\"') + '"'
}

def ${id} [spans: list<string>] {
  let typed = $spans | each {|span| ${id}_read $span }
  let request = [${callback.map(nushellString).join(" ")} line ($typed | last)] | append ($typed | skip 1 | drop 1)
  let answer = try { '' | run-external ($typed | first) ...$request | complete | get stdout } catch { '' }
  $answer | lines | parse "candidate\t{value}\t{description}" | update value {|row| ${id}_quote $row.value }
}

# Nushell has one completer for all external programs. The one that was set before gets the other programs' lines.
$env.config.completions.external.completer = do {
  let others = $env.config.completions.external.completer?
  {|spans|
    let program = ${id}_read ($spans | first) | path basename | str replace --regex '(?i)\.(exe|cmd|bat)$' ''
    if $program == ${name} { ${id} $spans } else if $others != null { do $others $spans }
  }
}
`
}
