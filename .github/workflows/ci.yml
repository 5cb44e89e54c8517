name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # Debian with nothing but Node, as a new user has it. It also fixes the version of clang-format.
    container: node:20-bookworm-slim
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: .ci/run
