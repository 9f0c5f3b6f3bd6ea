name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, python: "3.10" }
          - { os: ubuntu-24.04-arm, python: "3.12" }
          - { os: windows-latest, python: "3.13" }
          - { os: macos-latest, python: "3.14" }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: actions/setup-python@v6
        with:
          python-version: ${{ matrix.python }}
      - uses: r-lib/actions/setup-r@v2
        with:
          use-public-rspm: true
      - run: dotnet test
      - run: pip install ./python pytest pandas scipy nibabel matplotlib polars pyarrow anndata
      - run: pytest python/tests python/tests/current/*.py
      - name: Install the R package, with the wheel's executable
        run: |
          Rscript -e 'install.packages(c("jsonlite", "testthat", "ape"))'
          DART2_EXECUTABLE=$(python -c 'from dart2._engine import EXECUTABLE; print(EXECUTABLE)') R CMD INSTALL r
      - run: Rscript testthat.R
        working-directory: r/tests

  checks:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - run: apt-get update && apt-get install -y ca-certificates curl git libicu72 procps
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - run: git config --global safe.directory '*' && .ci/run
