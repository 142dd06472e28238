/** Presses Tab in a real shell, in a real terminal. */
import { spawnSync } from "node:child_process"
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { spawn } from "@lydell/node-pty"
import xterm from "@xterm/headless"
import { cleanEnv, scratch, until } from "../process.js"

export const isInstalled = (shell) => {
  const found = spawnSync(shell, ["--version"]).status === 0
  if (!found) console.warn(`${shell} is not installed, so its completion tests are skipped`)
  return found
}

/** The ways in which the tests load the file `script`. */
export const sessions = [
  { title: "bash", shell: "bash", setUp: 'eval "$(cat script)"' },
  {
    title: "bash at 3.2's compatibility level, with strict options",
    shell: "bash",
    setUp: `BASH_COMPAT=3.2; enable -n compopt mapfile readarray 2>/dev/null
set -u; shopt -s failglob nocasematch; IFS=:; source ./script`
  },
  {
    title: "zsh",
    shell: "zsh",
    // Zsh's usual Tab first expands the word by itself, for any command, which would hide what the script does.
    setUp: `autoload -Uz compinit; compinit -u -D; bindkey '^I' complete-word; eval "$(cat script)"`
  },
  { title: "fish", shell: "fish", setUp: "cat script | source" }
]

const startUp = {
  bash: {
    file: ".bashrc",
    args: ["--noprofile", "--rcfile", ".bashrc", "-i"],
    text: "PS1='ready> '; complete -r; unset HISTFILE"
  },
  zsh: { file: ".zshrc", args: ["-d", "-i"], text: "PS1='ready> '; bindkey -e" },
  fish: {
    file: ".config/fish/config.fish",
    args: ["-i"],
    text: "function fish_prompt; printf 'ready> '; end; set fish_greeting; set fish_autosuggestion_enabled 0"
  }
}

/** Stands in for the program. It passes a request for candidates on to Node, and records any other argv. */
const standIn = (bin) => `#!/bin/sh
if [ "$1" = __complete ]; then
  echo "$0" >> "$HOME/.calls"
  exec '${process.execPath}' '${bin}' "$@"
fi
printf '%s\\0' $$ "$@" > "$HOME/.argv.part" && mv "$HOME/.argv.part" "$HOME/.argv"
echo "ran $$." > /dev/tty
`

/** Starts a shell in a new home folder that holds `files`, with `setUp` in its start-up file. */
export const openShell = async (shell, { bin, programs = ["bin/app"], files, setUp }) => {
  const home = scratch()
  const write = (name, text, mode = 0o644) => {
    mkdirSync(dirname(join(home, name)), { recursive: true })
    writeFileSync(join(home, name), text, { mode })
  }
  const read = (name) => (existsSync(join(home, name)) ? readFileSync(join(home, name), "utf8") : "")
  for (const [name, text] of Object.entries(files)) write(name, text)
  for (const name of programs) write(name, standIn(bin), 0o755)
  write(startUp[shell].file, `${startUp[shell].text}\n${setUp}\n`)
  // Without this folder, fish starts to index the machine's man pages in the background.
  mkdirSync(join(home, ".local/share/fish/generated_completions"), { recursive: true })

  const size = { cols: 200, rows: 50 }
  const terminal = new xterm.Terminal({ ...size, allowProposedApi: true })
  const env = cleanEnv({ HOME: home, PATH: `${home}/bin:${process.env.PATH}`, TERM: "xterm" })
  const pty = spawn(shell, startUp[shell].args, { ...size, cwd: home, env })
  pty.onData((data) => terminal.write(data))
  terminal.onData((data) => pty.write(data))
  const exited = new Promise((resolve) => pty.onExit(resolve))

  const screen = () => {
    const { active } = terminal.buffer
    const lines = Array.from({ length: size.rows }, (_, row) => active.getLine(active.baseY + row).translateToString())
    return lines
      .map((line) => line.trimEnd())
      .join("\n")
      .trimEnd()
  }
  const shows = (condition) =>
    until(
      () => condition(screen()),
      () => `${shell}, which shows:\n${screen()}`
    )

  const enter = async (keys) => {
    rmSync(join(home, ".argv"), { force: true })
    pty.write(`${keys}\r`)
    await shows((text) => text.endsWith("ready>") && text.includes(`ran ${read(".argv").split("\0")[0]}.`))
    return read(".argv").split("\0").slice(1, -1)
  }

  await shows((text) => text.endsWith("ready>"))
  return {
    /** Types the keys and Enter, and gives the program's argv. */
    enter,
    /** Types the keys, and gives the screen once it shows `last`. */
    list: async (keys, last) => {
      pty.write("\x0c")
      await shows((text) => text === "ready>")
      pty.write(keys)
      await shows((text) => text.includes(last))
      const text = screen()
      await enter("")
      return text
    },
    screen,
    /** The path of the program for each time that the script started Node. */
    calls: () => read(".calls").split("\n").slice(0, -1),
    has: (name) => existsSync(join(home, name)),
    close: async () => {
      pty.kill("SIGKILL")
      await exited
    }
  }
}
