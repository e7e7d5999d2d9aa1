# Build each installer on its own system and processor: npm installs Node and koffi for those alone.
appId: org.kerf.workbench
productName: Kerf
artifactName: Kerf-${version}-${os}-${arch}.${ext}
# `npm run icon` draws it, and electron-builder derives each system's format and sizes.
icon: assets/icons/kerf.png
directories:
  output: release
  buildResources: assets/icons
files:
  - LICENSE
  - dist/**
  - assets/icons/kerf.png
  - assets/examples/**
  - main/launch/*.js
  - '!main/launch/bootstrap.js'
  - '!**/*.map'
  # A second copy of Node, with its headers.
  - '!node_modules/node/node_modules/**'
  - '!node_modules/node-{linux,darwin,bin-darwin,win}-*/**'
  # Sources, tests and builds for browsers.
  - '!node_modules/occt-import-js/{occt-import-js,tools}/**'
  - '!node_modules/h5wasm/dist/{esm,iife}/**'
# The solver runs on the Node of the `node` package, which cannot read inside an asar archive.
# This also leaves the WebAssembly and native libraries as files that a user can replace.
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

# A case is a YAML file. Each system offers Kerf for those, and keeps the user's own default.
linux:
  target: AppImage
  category: Science
  mimeTypes: [application/yaml, application/x-yaml]
mac:
  target: dmg
  category: public.app-category.education
  fileAssociations:
    - { ext: [yaml, yml], name: Kerf case, role: Editor, rank: Alternate }
win:
  target: nsis
nsis:
  include: main/packaging/open-with.nsh
