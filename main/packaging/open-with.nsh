; Adds Kerf to "Open with" for YAML files. electron-builder's fileAssociations would make it their
; default program, and would leave them without one when Kerf is removed.
!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\Kerf.Case" "" "Kerf case"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Kerf.Case\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Kerf.Case\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.yaml\OpenWithProgids" "Kerf.Case" ""
  WriteRegStr SHELL_CONTEXT "Software\Classes\.yml\OpenWithProgids" "Kerf.Case" ""
!macroend

!macro customUnInstall
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.yaml\OpenWithProgids" "Kerf.Case"
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.yml\OpenWithProgids" "Kerf.Case"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Kerf.Case"
!macroend
