# Use `npm run package`, which adds what comes from the environment: see docs/development.md.
appId: org.linkbench.app
productName: Linkbench
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null
directories:
  buildResources: resources
extraMetadata:
  # It runs a command, or else opens the window.
  main: out/main/installed.mjs

files:
  - out/**
  - LICENSE
  - '!node_modules/node-hid/{src,hidapi}/**'
  - '!node_modules/node-addon-api/**'
extraResources:
  - { from: resources/launchers, to: bin }
  - { from: resources/udev, to: udev }
  - { from: resources/schemas, to: schemas }
  - { from: out, to: licences, filter: '*/licences.md' }

# node-hid ships N-API binaries for every target, and a binary cannot load from inside the archive.
# Each system below leaves out those of the others. Its list repeats `out/**`, because one that has
# only exclusions packs the whole repository.
npmRebuild: false
asarUnpack:
  - node_modules/node-hid/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Flipping a fuse breaks the ad-hoc signature that an unsigned arm64 app needs.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: linkbench
    name: Linkbench project
    description: Linkbench project
    mimeType: application/x-linkbench
    role: Editor

win:
  target: nsis
  icon: resources/icon.ico
  files: ['out/**', '!node_modules/node-hid/prebuilds/!(*-win32-${arch})/**']
  extraResources:
    - { from: resources/windows/change-path.ps1, to: change-path.ps1 }
nsis:
  oneClick: false
  # The file association and the PATH need it.
  perMachine: true
  allowToChangeInstallationDirectory: true
  include: resources/windows/installer.nsh

mac:
  category: public.app-category.developer-tools
  icon: resources/icon.icns
  hardenedRuntime: true
  files: ['out/**', '!node_modules/node-hid/prebuilds/!(*-darwin-${arch})/**']
  target:
    - { target: pkg, arch: [x64, arm64] }
    - { target: dmg, arch: [x64, arm64] }
pkg:
  # Its script links the command to the app, so the app must be where the script says.
  scripts: macos
  isRelocatable: false
  allowAnywhere: false
  allowCurrentUserHome: false

linux:
  category: Development;Electronics
  icon: resources/icon.svg
  synopsis: evaluation tool for ISL76322 SERDES and TW3801 SLOC links
  files: ['out/**', '!node_modules/node-hid/prebuilds/!(*-linux-${arch})/**']
  target: [deb, tar.gz, AppImage]
# The default toolset starts an AppImage with --no-sandbox, and needs FUSE 2.
toolsets:
  appimage: 1.0.3
deb:
  packageCategory: electronics
  description: Powers a board up through a USB bridge, tunes its link and exports firmware.
  compression: gz
  afterInstall: resources/debian/postinst
  afterRemove: resources/debian/postrm
  recommends: [udev]
  depends:
    # Electron links or loads these.
    - libc6
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libx11-xcb1
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2
    # And node-hid these.
    - libstdc++6
    - libusb-1.0-0
    - libudev1
  fpm:
    - resources/debian/linkbench=/usr/bin/linkbench
    - resources/debian/copyright=/usr/share/doc/linkbench/copyright
    - resources/udev/70-linkbench.rules=/usr/lib/udev/rules.d/70-linkbench.rules
