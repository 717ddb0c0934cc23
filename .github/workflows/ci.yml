name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    # The tests drive Debian's Chromium; Ubuntu has it only as a snap.
    container:
      image: debian:bookworm
      options: --init --shm-size 1g
    timeout-minutes: 60
    env:
      LANG: C.UTF-8
    steps:
      - name: Install what the checkout and the SDK need
        run: |
          apt-get update
          apt-get install --yes --no-install-recommends ca-certificates curl git libicu-dev
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: .ci/run
