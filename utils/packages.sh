# shellcheck shell=bash
# The Debian 12 packages that tug needs, for utils/setup and .ci/run.

BUILD_PACKAGES=(
  g++ cmake ninja-build llvm-14-dev libncurses-dev antlr4 libantlr4-runtime-dev
  libutf8proc-dev libpcre2-dev libzstd-dev pybind11-dev python3-dev
  nlohmann-json3-dev zlib1g-dev dpkg-dev file
)
TEST_PACKAGES=(
  llvm-14-tools libgtest-dev git ccache xz-utils time chromium vim graphviz
  python3-nltk python3-distributed python3-pip python3-setuptools python3-venv
  python3-wheel neovim
)
LINT_PACKAGES=(clang-14 clang-format-14 clang-tidy-14 libclang-rt-14-dev flake8 mypy)

install_packages() {
  local missing=() package sudo=()
  for package in "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  echo "installing ${missing[*]}"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}"
}
