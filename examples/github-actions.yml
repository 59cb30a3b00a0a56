# NOT RUN: camshim's tests cannot run a workflow. They do test `camshim env` with $GITHUB_ENV.
# For .github/workflows/, in a project that has camshim as a submodule in third_party/camshim.
name: camera tests
on: [push, pull_request]

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true
      - name: Install camshim
        working-directory: third_party/camshim
        run: |
          scripts/install-deps try
          scripts/build
          sudo make -C build install
      - name: Give the later steps a camera
        run: camshim env -p webcam >>"$GITHUB_ENV"
      - run: v4l2-ctl -L # your tests
