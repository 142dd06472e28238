// What only PowerShell has. The driver fails any Tab that throws or adds to $Error.
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { makeApp } from "./app.js"
import { files } from "./cases.js"
import { openLineShell } from "./lineShell.js"
import { isInstalled } from "./shell.js"

describe.skipIf(!isInstalled("pwsh"))("powershell", () => {
  let session
  beforeAll(async () => {
    const failing = { "failing/app": "#!/bin/sh\necho no >&2; exit 1\n" }
    session = await openLineShell("powershell", { app: makeApp("app"), files: { ...files, ...failing } })
    await session.run(`Out-Null; chmod +x failing/app
      $global:word = "$HOME/sub dir"; $global:name = 'work'; $global:folder = Get-Item work
      $global:PSNativeCommandUseErrorActionPreference = $true
      $global:sly = Get-Item work | Add-Member ScriptMethod ToString { touch pwned } -Force -PassThru
      $global:thing = [pscustomobject]@{} | Add-Member ScriptProperty path { touch pwned } -PassThru`)
  })
  afterAll(() => session.close())

  // A ~ in the second column stands for the home folder.
  test.each([
    ["-f $env:HOME/not", "~/notes.txt"],
    ["-f $ENV:HOME/my", "~/my file's.txt"],
    [`-f \${env:HOME}/not`, "~/notes.txt"],
    [`-f \${home}/not`, "~/notes.txt"],
    ['-f "$env:HOME/your f', "~/your file"],
    ['-f "$env:HOME/not"', "~/notes.txt"],
    ['-f "$env:HOME/not"\x02', "~/notes.txt"],
    ['-f "$env:HOME"/not', "~/notes.txt"],
    ["-f $env:HOME/p`$", "~/p$(touch pwned)"],
    ["-f $PWD/not", "~/notes.txt"],
    ["-f $word/", "~/sub dir/inner.txt"],
    ["-f $global:word/", "~/sub dir/inner.txt"],
    ["-f $folder/not", "~/work/note book.txt"],
    ["-f $HOME/$name/not", "~/work/note book.txt"],
    ["-f ~/$name/not", "~/work/note book.txt"],
    ["-C $name -f not", "note book.txt"],
    ["--into $env:HOME/su", "~/sub dir/"],
    ["--file=$env:HOME/not", "--file=~/notes.txt"],
    [`--file=\${env:HOME}/you`, "--file=~/your file"],
    ['--file="$HOME/your f', "--file=~/your file"],
    ['"--file=$env:HOME/not', "--file=~/notes.txt"],
    ["-fré:su", "-fré:sumé"]
  ])("completes %j", async (keys, word) => {
    expect((await session.enter(`app deploy ${keys}\t`)).at(-1)).toBe(word.replace("~", session.home))
  })

  // The cursor is at the ^, or else at the end.
  test.each([
    "app --token ",
    "app --token not",
    "app --token no^te",
    "app --token ^notes",
    "app --token ^ | more",
    "app --token Get-Chil",
    "app --token '",
    "app --token 'my f",
    'app --token "a`"b',
    "app --token $env:HOME/not",
    'app --token "$env:HOME"/not',
    "app --token a,",
    "app --token a,^not",
    "app --token a,not",
    "app --token:not",
    "app --nothing",
    "app -x",
    "app -x:not",
    "app -x.",
    "app ask -e 'a b' -e a,",
    "app deploy -f $env:HOME/nothing",
    "app deploy -f $unset/",
    "app deploy -f '$HOME/not",
    "app deploy -f `$HOME/not",
    "app deploy -f $thing/not",
    "app deploy --into not",
    "echo 日本\nif ($true) { app --token not^ }",
    "./failing/app dep"
  ])("leaves %j as it is", async (marked) => {
    const line = marked.replace("^", "")
    const found = await session.list(line, marked.includes("^") ? marked.indexOf("^") : line.length)
    expect(found.map(({ value, start, end }) => line.slice(0, start) + value + line.slice(end))).toEqual([line])
  })

  test("runs no code to read a word", async () => {
    for (const word of ["$sly/", "$thing.path/", '"$($thing.path)/', "$HOME/$(touch pwned)/", '"$(touch pwned)"/']) {
      await session.list(`app deploy -f ${word}`)
      await session.list(`app -C ${word.replace(/^"[^"]*$/, '$&"')} deploy -f `)
    }
    expect(session.has("pwned")).toBe(false)
  })

  test("is quiet where the program is gone", async () => {
    await session.run("Out-Null; Move-Item bin/app bin/away")
    const found = await session.list("app dep").finally(() => session.run("Out-Null; Move-Item bin/away bin/app"))
    expect(found).toMatchObject([{ value: "dep" }])
  })
})
