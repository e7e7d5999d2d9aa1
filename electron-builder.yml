appId: org.kerf.workbench
productName: Kerf
icon: assets/icons/kerf.png
directories:
  output: release
  buildResources: assets/icons
files:
  - dist/**
  - assets/icons/kerf.png
  - assets/examples/samples/**
  - '!**/*.map'
# The solver runs on the Node of the `node` package, which cannot read inside an asar archive.
asar: false
# Nothing is compiled against Electron.
npmRebuild: false
# The packaged binary cannot be made to run other code than Kerf's.
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
linux:
  target: AppImage
  category: Science
mac:
  target: dmg
  category: public.app-category.education
win:
  target: nsis
