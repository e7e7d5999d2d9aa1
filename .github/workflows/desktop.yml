name: Desktop

on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  installer:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      # The tests skip themselves without the binary, so a failure to fetch it must end the job.
      - run: node node_modules/electron/install.js
      - name: Test the window on a virtual display
        if: runner.os == 'Linux'
        # Ubuntu otherwise denies Chromium's sandbox its namespaces.
        run: |
          sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0
          xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24' npx playwright test --config e2e --project electron
      - name: Test the window
        if: runner.os != 'Linux'
        run: npx playwright test --config e2e --project electron
      - if: ${{ !cancelled() }}
        run: npm run package
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: 'false'
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with:
          name: kerf-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/Kerf-*.AppImage
            release/Kerf-*.dmg
            release/Kerf-*.exe
            test-results
