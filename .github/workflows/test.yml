# This workflow has not yet run. `actionlint` accepts it. The full checks are in .ci/run.
name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: cargo +stable test --all-features

  # The test suite's other dependencies need a newer Rust, so this runs the oracle alone.
  oldest:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.85 --profile minimal --no-self-update
      - run: cargo +1.85 build --lib --features bits,serde
      - run: cargo +1.85 run --release --manifest-path checks/targets/oracle/Cargo.toml
