# Adds the folder of the `linkbench` command to the machine's PATH, or removes it.
param([Parameter(Mandatory)][ValidateSet('add', 'remove')][string] $Action)
$ErrorActionPreference = 'Stop'

$folder = Join-Path $PSScriptRoot 'bin'
$keyName = 'SYSTEM\CurrentControlSet\Control\Session Manager\Environment'
$key = [Microsoft.Win32.Registry]::LocalMachine.OpenSubKey($keyName, $true)

# Read and written unexpanded, so that entries such as %SystemRoot% stay as they are.
$path = $key.GetValue('Path', $null, 'DoNotExpandEnvironmentNames')
if (-not $path) { throw 'The PATH could not be read, so it is left alone.' }
$entries = @($path -split ';' | Where-Object { $_ -and $_ -ne $folder })
if ($Action -eq 'add') { $entries += $folder }
$key.SetValue('Path', ($entries -join ';'), 'ExpandString')
