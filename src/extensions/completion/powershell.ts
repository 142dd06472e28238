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

    # The text or path in a variable of the environment or the session. Any other variable stays as it was typed.
    function Read-Variable($variable) {
      $path = $variable.VariablePath.UserPath
      $value = $null
      if ($path -match '^env:(.+)') { $value = [Environment]::GetEnvironmentVariable($Matches[1]) }
      elseif ($path -match '^(global:|script:)?(\w+)$') {
        # This script's own variables must not hide the user's.
        $value = $ExecutionContext.SessionState.PSVariable.GetValue('global:' + $Matches[2])
      }
      $isText = $value -is [string] -or $value -is [Management.Automation.PathInfo] -or $value -is [IO.FileSystemInfo]
      # psbase passes over a ToString that a script has added.
      if ($isText -and -not $variable.Splatted) { $value.psbase.ToString() } else { $variable.Extent.Text }
    }

    function Read-Expandable($string) {
      $read = ''
      $unread = $string.Value
      foreach ($part in $string.NestedExpressions) {
        $before, $unread = $unread -csplit [regex]::Escape($part.Extent.Text), 2
        $read += $before + (Read-Word $part)
      }
      $read + $unread
    }

    # A word without its quotes. Only variables and a leading ~/ are looked up, and nothing is run.
    function Read-Word($element) {
      $value = switch ($element.GetType().Name) {
        StringConstantExpressionAst { $element.Value }
        ExpandableStringExpressionAst { Read-Expandable $element }
        VariableExpressionAst { Read-Variable $element }
        default { $element.Extent.Text }
      }
      if ($element.Extent.Text -match '^~[\\/]') { $HOME + $value.Substring(1) } else { $value }
    }

    # PowerShell splits -a.b and -a:b in two, and reads 1kb as a number.
    function Format-Word($text) {
      if ($text -match '^((--|[\p{L}_/]|\.(?!\d))[\w./\\:=+-]*|-[\w=-]+)$') { return $text }
      "'" + ($text -replace '[''\u2018-\u201b]', '$0$0') + "'"
    }

    # A result that leaves the line as it is. Without one PowerShell offers file names, and for '' it throws.
    function New-Unchanged($text) {
      if ($text) { return [Management.Automation.CompletionResult]::new($text) }
      # No constructor takes an empty text. Should the field be renamed, the Tab adds a space.
      $result = [Management.Automation.CompletionResult]::new(' ')
      foreach ($field in $result.GetType().GetFields('Instance, NonPublic')) {
        if ($field.Name -like '*completionText*') { $field.SetValue($result, '') }
      }
      $result
    }

    # A completer is not told which part of the line its results replace, so a trial with a stand-in finds that.
    $line = $command.Extent.StartScriptPosition.GetFullScript()
    $standIn = @{ NativeArgumentCompleters = @{ $command.GetCommandName() = { 'x' } } }
    $trial = [Management.Automation.CommandCompletion]::CompleteInput($line, $cursor, $standIn)
    $start = $trial.ReplacementIndex
    $unchanged = New-Unchanged $line.Substring($start, $trial.ReplacementLength)

    # That part is two elements in "$HOME"/a, and only the end of one in a,b.
    $word = ''
    $kept = 0
    $typed = @()
    foreach ($element in $command.CommandElements) {
      $extent = $element.Extent
      if ($extent.EndOffset -lt $cursor -and $extent.EndOffset -le $start) { $typed += Read-Word $element }
      elseif ($extent.StartOffset -lt $cursor) {
        $word += Read-Word $element
        if ($extent.StartOffset -lt $start) { $kept = $start - $extent.StartOffset }
      }
    }

    # Calls the program as it was typed, or by its name where that is no command as it stands.
    $program = $typed[0], ${name} |
      Where-Object { Get-Command ([WildcardPattern]::Escape($_)) -ErrorAction Ignore } |
      Select-Object -First 1
    if (-not $program) { return $unchanged }

    # The words go in a variable, since PowerShell 5.1 and .cmd files lose empty arguments and quotes.
    $encoding = [Console]::OutputEncoding
    $exitCode = Get-Variable LASTEXITCODE -Scope Global -ValueOnly -ErrorAction Ignore
    $ErrorActionPreference = 'Continue'
    $PSNativeCommandUseErrorActionPreference = $false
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

    $results = foreach ($answer in $lines -cmatch '^candidate\t') {
      $tag, $value, $note = $answer -split '\t'
      if (-not $note) { $note = $value }
      $text = $value.Substring($kept)
      # Quotes within a list would reach the program, so an item that needs them is left out.
      if ($kept -eq 0) { $text = Format-Word $text } elseif ($text -notmatch '^[\w+][\w./:=+-]*$') { continue }
      [Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', $note)
    }
    if ($results) { $results } else { $unchanged }
  }
}
`
}
