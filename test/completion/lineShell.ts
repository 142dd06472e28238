/** Completes lines in a real PowerShell or Nushell, through the call that each one's Tab makes. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { createServer } from "node:net"
import { dirname, join } from "node:path"
import { createInterface } from "node:readline"
import { cleanEnv, scratch } from "../process.js"
import { run } from "../run.js"

/** Each driver reads one JSON request a line, `complete` or `run`, and answers with one line of JSON. */
export const lineShells = {
  powershell: {
    command: "pwsh",
    args: ["-NoProfile", "-NonInteractive", "-File", "driver.ps1"],
    files: {
      "driver.ps1": `Set-StrictMode -Version Latest
Get-Content script | Out-String | Invoke-Expression
while ($json = [Console]::In.ReadLine()) {
  $request = ConvertFrom-Json $json
  $found = @()
  if ($request.action -eq 'run') { $null = Invoke-Expression ('$null | ' + $request.line) }
  else {
    $Error.Clear()
    $result = TabExpansion2 $request.line $request.cursor
    $found = @($result.CompletionMatches | ForEach-Object {
      $start = $result.ReplacementIndex
      $end = $start + $result.ReplacementLength
      @{ value = $_.CompletionText; description = $_.ToolTip; start = $start; end = $end; isText = $_.ResultType -eq 'Text' }
    })
    if ($Error.Count -gt 0) { $found = @{ error = $Error -join '; ' } }
  }
  [Console]::Out.WriteLine((ConvertTo-Json -Compress -InputObject $found))
}`
    }
  },
  nushell: {
    command: "nu",
    args: ["--config", "config.nu", "driver.nu"],
    files: {
      "config.nu": `$env.config.completions.external.completer = {|spans| [{value: earlier}] }
source script`,
      // Nushell counts bytes, and can run a line only in a new process.
      "driver.nu": `for json in (^cat | lines) {
  let request = $json | from json
  let found = if $request.action == run { '' | ^$nu.current-exe -n -c $request.line | ignore; [] } else {
    let before = $request.line | split chars | first $request.cursor | str join
    let index = {|bytes| $before | encode utf-8 | first $bytes | decode utf-8 | split chars | length }
    $before | commandline complete --detailed | each {|it|
      {value: $it.value, description: $it.description?, start: (do $index $it.span.start), end: (do $index $it.span.end)}
    }
  }
  print ($found | to json --raw)
}`
    }
  }
}

/** Stands in for the program. It records any argv but a request for candidates, which `answer` deals with. */
const standIn = (answer) => `#!/usr/bin/env bash
if [ "$1" != __complete ]; then printf '%s\\0' "$0" "$@" > "$HOME/.argv"; exit; fi
${answer}
`

/** Answers requests with runs in memory, which spares each Tab a start of Node. */
const serve = async (app, world) => {
  const server = createServer((socket) => {
    let text = ""
    socket.setEncoding("utf8").on("data", async (chunk) => {
      text += chunk
      if (!text.endsWith("\x01")) return
      const [line, ...argv] = text.split("\0").slice(0, -1)
      socket.end((await run(app, argv, { ...world, env: { ...world.env, HALYARD_COMPLETE_LINE: line } })).stdout)
    })
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  const answer = `exec 3<>/dev/tcp/127.0.0.1/${server.address().port}
{ printf '%s\\0' "$HALYARD_COMPLETE_LINE" "$@"; printf '\\1'; } >&3
cat <&3`
  return { server, answer }
}

/** Starts a shell with `app`'s script, in a new home folder that holds `files`. `real/app` starts `bin` on Node. */
export const openLineShell = async (shell, { app, bin, files, commands = {} }) => {
  const home = scratch()
  const write = (name, text, mode = 0o644) => {
    mkdirSync(dirname(join(home, name)), { recursive: true })
    writeFileSync(join(home, name), text, { mode })
  }
  const { command, args, files: drivers } = lineShells[shell]
  const { stdout: script } = await run(app, ["completion", shell])
  for (const [name, text] of Object.entries({ ...files, ...drivers, script })) write(name, text)
  const { server, answer } = await serve(app, {
    cwd: home,
    env: { HOME: home, PATH: `${home}/bin` },
    files: Object.fromEntries(Object.entries(files).map(([name, text]) => [join(home, name), text])),
    commands
  })
  write("bin/app", standIn(answer), 0o755)
  write("real/app", standIn(`touch "$HOME/.real"; exec '${process.execPath}' '${bin}' "$@"`), 0o755)

  const env = cleanEnv({
    HOME: home,
    PATH: `${home}/bin:${process.env.PATH}`,
    DOTNET_ROOT: process.env.DOTNET_ROOT,
    POWERSHELL_TELEMETRY_OPTOUT: "1",
    POWERSHELL_UPDATECHECK: "Off"
  })
  const child = spawn(command, args, { cwd: home, env, stdio: ["pipe", "pipe", "inherit"] })
  const exited = once(child, "exit")
  const replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  const ask = async (request) => {
    child.stdin.write(`${JSON.stringify(request)}\n`)
    const reply = JSON.parse((await replies.next()).value)
    if (reply.error !== undefined) throw new Error(reply.error)
    return reply
  }
  const list = (line, cursor = line.length) => ask({ action: "complete", line, cursor })

  /** Tab takes the only candidate. The space after a word is the one that the other shells add by themselves. */
  const type = async (keys) => {
    let before = ""
    let after = ""
    for (const key of keys) {
      if (key === "\x02") {
        after = before.slice(-1) + after
        before = before.slice(0, -1)
      } else if (key === "\t") {
        const line = before + after
        const found = await list(line, before.length)
        if (found.length !== 1) continue
        const [{ value, start, end, isText }] = found
        before = line.slice(0, start) + value + (isText || /\/['"]?$/.test(value) ? "" : " ")
        after = line.slice(end)
      } else before += key
    }
    return before + after
  }

  return {
    list,
    run: (line) => ask({ action: "run", line }),
    /** Types the keys, runs the line, and gives the program's argv. */
    enter: async (keys) => {
      rmSync(join(home, ".argv"), { force: true })
      await ask({ action: "run", line: await type(keys) })
      return readFileSync(join(home, ".argv"), "utf8").split("\0").slice(1, -1)
    },
    home,
    has: (name) => existsSync(join(home, name)),
    close: async () => {
      child.stdin.end()
      await exited
      server.close()
    }
  }
}
