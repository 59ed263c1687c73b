name: test

on:
  push:
  pull_request:
  schedule:
    - cron: "17 5 * * 1"

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        python: ["3.11", "3.13"]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Test with the known good versions
        if: github.event_name != 'schedule'
        run: make test
      - name: Test with the newest versions, to catch dependency rot
        if: github.event_name == 'schedule'
        run: make test CONSTRAINTS=
