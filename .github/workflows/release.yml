# This workflow has not been run yet. It has only been checked with actionlint.
name: Release

on:
  push:
    tags: ["v[0-9]*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      matrix:
        archive: [source, x86_64-linux, aarch64-linux, windows]
        system: [ubuntu-latest]
        include:
          - archive: macos
            system: macos-latest
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: rustup default 1.95
      - run: .ci/archive ${{ matrix.archive }} archives
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.archive }}
          path: archives
          if-no-files-found: error

  # The zip is built on Linux, as the one that we test under wine is.
  try-on-windows:
    needs: build
    runs-on: windows-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: windows
          path: archives
      - run: sh packaging/try-archive archives/*.zip
        shell: bash

  publish:
    needs: [build, try-on-windows]
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          path: archives
          merge-multiple: true
      - run: .ci/publish "$GITHUB_REF_NAME" archives
        env:
          GH_TOKEN: ${{ github.token }}
