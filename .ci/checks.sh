# What the scripts of checks share. Source it.
set -uo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
passed=0 failed=0

# Runs a function, stopping at its first failing command. It gets a folder of its own unless $folder names one.
check() {
  local start=$SECONDS
  (set -e; cd "${folder:-$(mktemp -d -p "$work")}"; "$@") > "$work/log" 2>&1
  if [ $? = 0 ]; then
    passed=$((passed + 1)); printf 'ok     %4d s  %s\n' $((SECONDS - start)) "${*//$work\//}"
  else
    failed=$((failed + 1)); printf 'FAILED %4d s  %s\n' $((SECONDS - start)) "${*//$work\//}"; tail -40 "$work/log"
  fi
}

# The wheel of the last commit, whose native executable serves every check. Scripts that share $built build it once.
built=${DART2_BUILT:-$work/built}
build_wheel_once() {
  mkdir -p "$built"
  flock "$built" sh -ec '[ ! -e "$0/dart2" ] || exit 0
    /usr/bin/python3 -m pip wheel --no-index --no-deps -w "$0" "git+file://$1#subdirectory=python"
    unzip -qj "$0"/dart2-*.whl dart2/bin/dart2 -d "$0"' "$built" "$root"
}

exits_with() {
  local status=0
  "${@:2}" || status=$?
  [ $status = "$1" ]
}

apt_install() {
  local package missing=() as_root=()
  for package in "$@"; do
    dpkg -s "$package" > /dev/null 2>&1 || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" > /dev/null
}

# Every line of a page's first block of text is one that the run printed.
shows_lines_of() {
  awk '/^```text$/ { inside = 1; next } inside && /^```$/ { exit } inside && NF' "$2" > "$1.shown"
  [ -s "$1.shown" ]
  ! grep -vxFf "$1" "$1.shown" || false
}
