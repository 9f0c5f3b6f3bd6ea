name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-dotnet@v5
        with:
          global-json-file: global.json
      - uses: mamba-org/setup-micromamba@v2
      - run: sudo apt-get update && sudo apt-get install -y --no-install-recommends clang lld llvm r-base-core
      - run: packaging/release shipped
      - run: .ci/platforms shipped
      - name: Attach the files, with each executable in an archive of its own
        env:
          GH_TOKEN: ${{ github.token }}
        working-directory: shipped
        run: |
          for platform in */; do zip -r "dart2-${platform%/}.zip" "$platform"; done
          sha256sum dart2-*.zip >> SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes dart2[-_]* SHA256SUMS
