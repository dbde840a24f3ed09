# Packs the extension and the binary on each platform, and for a version tag attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest Ubuntu on offer, because the binary needs at least the glibc that it was built with.
          - { runner: ubuntu-22.04, platform: linux-x64 }
          - { runner: ubuntu-22.04-arm, platform: linux-arm64 }
          - { runner: macos-15-intel, platform: darwin-x64 }
          - { runner: macos-15, platform: darwin-arm64 }
          - { runner: windows-2022, platform: win32-x64, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: rustup toolchain install stable --profile minimal && rustup default stable
      - run: cargo xtask package
      - name: Check that the binary refutes a formula
        run: target/release/resolvent solve --engine cdcl examples/pigeons.cnf && exit 1 || test $? -eq 20
      - name: Gather the files
        run: |
          mkdir -p release archive
          cp target/vsix/*.vsix release/
          cp target/release/resolvent${{ matrix.suffix }} LICENSE target/vsix/THIRD-PARTY-NOTICES.txt archive/
          tar -czf release/resolvent-${{ matrix.platform }}.tar.gz -C archive .
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: release/

  draft:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: release
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" release/* --draft --generate-notes --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
