; Puts the folder of the `linkbench` command on the PATH. PowerShell does the work, because NSIS
; would cut a long PATH short.
!include LogicLib.nsh
!include WinMessages.nsh

!macro changePath ACTION
  nsExec::ExecToLog /TIMEOUT=60000 '"$SYSDIR\WindowsPowerShell\v1.0\powershell.exe" -NoProfile -NonInteractive -ExecutionPolicy Bypass -File "$INSTDIR\resources\change-path.ps1" ${ACTION}'
  Pop $0
  ${If} $0 != 0
    MessageBox MB_ICONEXCLAMATION "The PATH could not be changed. The linkbench command is in $INSTDIR\resources\bin." /SD IDOK
  ${EndIf}
  SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=5000
!macroend

!macro customInstall
  !insertmacro changePath add
!macroend

!macro customUnInstall
  !insertmacro changePath remove
!macroend
