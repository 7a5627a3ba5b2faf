name: Test and package

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:

permissions:
  contents: read

jobs:
  system:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    container:
      # Debian 12, with a Node that is new enough for Electron's downloader.
      image: node:22-bookworm
      options: --init --shm-size=1g
    steps:
      - uses: actions/checkout@v4
        with:
          # The install test clones this checkout.
          fetch-depth: 0
      - run: git config --system --add safe.directory '*'
      - run: .ci/install-packages
      - run: npm ci
      - run: npx install-electron
      - run: xvfb-run --auto-servernum --server-args='-screen 0 1920x1080x24' npm run test:system

  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        # On Windows this is Git's, which brings the sh that the export tests run.
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run lint && npm run typecheck
      - run: npm test
      - run: npm run test:ui
      - name: Package
        env:
          LINKBENCH_HOMEPAGE: ${{ vars.LINKBENCH_HOMEPAGE }}
          LINKBENCH_MAINTAINER: ${{ vars.LINKBENCH_MAINTAINER }}
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ secrets.MAC_CERTIFICATE_PASSWORD }}
          WIN_CSC_LINK: ${{ secrets.WINDOWS_CERTIFICATE }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
        run: |
          # A secret that is not set arrives as an empty string, which the builder takes for a path.
          [ -n "$CSC_LINK" ] || unset CSC_LINK
          [ -n "$WIN_CSC_LINK" ] || unset WIN_CSC_LINK
          npm run package
      - name: Install and try the deb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./dist/*.deb xvfb
          xvfb-run --auto-servernum npx tsx test/tools/try-installed.ts /opt/Linkbench/linkbench
          linkbench test --demo sloc
      - name: Install and try the pkg
        if: runner.os == 'macOS'
        run: |
          sudo installer -pkg dist/*-"$(node -p process.arch)".pkg -target /
          npx tsx test/tools/try-installed.ts /Applications/Linkbench.app/Contents/MacOS/Linkbench
          linkbench test --demo sloc
      - name: Install and try the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          $installer = Start-Process (Get-Item dist/linkbench-*.exe) /S -Wait -PassThru
          if ($installer.ExitCode) { throw "The installer ended with $($installer.ExitCode)" }
          npx tsx test/tools/try-installed.ts "$env:ProgramFiles\Linkbench\Linkbench.exe"
          # This shell began before the installer changed the PATH.
          $env:Path = [Environment]::GetEnvironmentVariable('Path', 'Machine')
          linkbench test --demo sloc
      - uses: actions/upload-artifact@v4
        with:
          name: linkbench-${{ runner.os }}
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
            dist/*.tar.gz
            dist/*.pkg
          if-no-files-found: error
