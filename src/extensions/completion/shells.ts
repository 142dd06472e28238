/** The shells: each one's script, and how to install it. */
import { bash } from "./bash.js"
import { fish } from "./fish.js"
import { nushell } from "./nushell.js"
import { powershell } from "./powershell.js"
import { fishWord, nushellCommand, nushellString, powershellCommand, shWord } from "./text.js"
import { zsh } from "./zsh.js"

type Shell = "bash" | "zsh" | "fish" | "powershell" | "nushell"

export const scripts: Readonly<Record<Shell, typeof bash>> = { bash, zsh, fish, powershell, nushell }

/** `path` is the names of the `completion` command, from the program's down. */
export const instructions = (path: ReadonlyArray<string>): string => {
  const command = path.map(shWord).join(" ")
  // `source <(...)` reads nothing in bash 3.2.
  return `To complete ${path[0]} with Tab, add one line to your shell's start-up file and open a new shell.

bash, in ~/.bashrc:
  eval "$(${command} bash)"

zsh, in ~/.zshrc, after compinit:
  eval "$(${command} zsh)"

fish, in ~/.config/fish/config.fish:
  ${path.map(fishWord).join(" ")} fish | source

PowerShell, in $PROFILE:
  ${powershellCommand(path)} powershell | Out-String | Invoke-Expression

That runs ${path[0]} once in each new shell. To avoid it, save the script to a file and source the file instead;
save it again after an upgrade.

Nushell reads only saved scripts. Run this once, and open a new shell:
  mkdir ($nu.user-autoload-dirs | first)
  ${nushellCommand(path)} nushell | save --force ($nu.user-autoload-dirs | first | path join ${nushellString(`${path[0]}.nu`)})
`
}
