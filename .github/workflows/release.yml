name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: write # for the version commit and the tags
  pull-requests: write
  id-token: write # for provenance

jobs:
  release:
    if: vars.RELEASE == 'true'
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: bash .ci/run
      - uses: changesets/action@v1
        with:
          version: npm run changeset -- version
          publish: node scripts/publish.js
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
