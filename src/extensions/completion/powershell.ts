/** The PowerShell script. It hands the line to the program, and quotes the answers. It is ASCII, for 5.1. */
import type { CommandInfo } from "../../Help.js"
import { lineVariable, powershellString } from "./text.js"

/** `callback` is the words after the program's name that reach the hidden command. */
export const powershell = (program: Pick<CommandInfo, "name">, callback: ReadonlyArray<string>): string => {
  const name = powershellString(program.name)
  return String.raw`# PowerShell completion

& {
  $name = ${name}
  $names = @($name) + @('.exe', '.cmd', '.ps1' | ForEach-Object { $name + $_ })
  Register-ArgumentCompleter -Native -CommandName $names -ScriptBlock {
    param($replaced, $command, $cursor)

    # A word without its quotes. Only a leading ~/ or $HOME/ is looked up, and nothing is run.
    function Read-Word($element) {
      $text = $element.Extent.Text
      $isString = $element -is [Management.Automation.Language.StringConstantExpressionAst] -or
        $element -is [Management.Automation.Language.ExpandableStringExpressionAst]
      $value = if ($isString) { $element.Value } else { $text }
      if ($text -match '^(~|"?\$HOME)[\\/]') { $HOME + ($value -replace '^(~|\$HOME)') } else { $value }
    }

    # PowerShell splits -a.b and -a:b in two, and reads 1kb as a number.
    function Format-Word($text) {
      if ($text -match '^((--|[\p{L}_/]|\.(?!\d))[\w./\\:=+-]*|-[\w=-]+)$') { return $text }
      "'" + ($text -replace '[''\u2018-\u201b]', '$0$0') + "'"
    }

    $word = ''
    $kept = 0
    $typed = @()
    foreach ($element in $command.CommandElements) {
      if ($element.Extent.EndOffset -lt $cursor) { $typed += Read-Word $element }
      elseif ($element.Extent.StartOffset -lt $cursor) {
        $word = Read-Word $element
        # In a,b PowerShell sees a list, and replaces only its last item.
        $isList = $element.GetType().Name -in 'ArrayLiteralAst', 'ErrorExpressionAst'
        if ($isList -and $word.EndsWith(",$replaced")) { $kept = $word.Length - $replaced.Length }
      }
    }

    # Calls the program as it was typed, or by its name where that is no command as it stands.
    $program = $typed[0]
    if (-not (Get-Command ([WildcardPattern]::Escape($program)) -ErrorAction Ignore)) { $program = ${name} }

    # The words go in a variable, since PowerShell 5.1 and .cmd files lose empty arguments and quotes.
    $encoding = [Console]::OutputEncoding
    $exitCode = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    $ErrorActionPreference = 'Continue'
    $lines = @()
    try {
      $env:${lineVariable} = ConvertTo-Json -Compress -InputObject (@($word) + @($typed | Select-Object -Skip 1))
      [Console]::OutputEncoding = New-Object Text.UTF8Encoding $false
      $lines = @($null | & $program ${callback.map(powershellString).join(" ")} line 2>$null)
    } catch {
      # A program that cannot be started offers nothing.
    } finally {
      $env:${lineVariable} = $null
      [Console]::OutputEncoding = $encoding
      $global:LASTEXITCODE = $exitCode
    }

    $answers = @($lines -cmatch '^candidate\t')
    # Without any result, PowerShell would offer file names. An empty one ends the completion, and the line stays.
    if ($answers.Count -eq 0) { return '' }
    foreach ($answer in $answers) {
      $tag, $value, $note = $answer -split '\t'
      if (-not $note) { $note = $value }
      $text = $value.Substring($kept)
      # Quotes within a list would reach the program, so an item that needs them is left out.
      if ($kept -eq 0) { $text = Format-Word $text } elseif ($text -notmatch '^[\w+][\w./:=+-]*$') { continue }
      [Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', $note)
    }
  }
}
`
}
