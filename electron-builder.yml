# Signing comes from the environment: see docs/development.md. Without it, packages are unsigned.
appId: org.linkbench.app
productName: Linkbench
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null
directories:
  buildResources: resources

files:
  - out/**
  - LICENSE
  - '!node_modules/node-hid/{src,hidapi}/**'
  - '!node_modules/node-addon-api/**'
extraResources:
  - { from: resources/udev, to: udev }
  - { from: resources/schemas, to: schemas }

# node-hid ships N-API binaries for every target, and a binary cannot load from inside the archive.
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
    mimeType: application/x-linkbench
    role: Editor

win:
  target: nsis
nsis:
  oneClick: false
  # The file association needs it.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  category: public.app-category.developer-tools
  hardenedRuntime: true
  target:
    - { target: dmg, arch: [x64, arm64] }

linux:
  category: Development;Electronics
  maintainer: The Linkbench authors
  target: [AppImage, deb]
deb:
  # Electron's usual list, and the two libraries that node-hid loads.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2
    - libusb-1.0-0
    - libudev1
  fpm:
    - resources/udev/70-linkbench.rules=/usr/lib/udev/rules.d/70-linkbench.rules
