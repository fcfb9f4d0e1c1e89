name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: bash .ci/run

  # The whole suite needs Debian's tools and servers, so other systems run the portable checks.
  alpine:
    runs-on: ubuntu-latest
    container: node:22-alpine
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
      - run: npm start
      - run: npm run check-install -- portable

  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm start
      - run: npm run check-install -- portable
