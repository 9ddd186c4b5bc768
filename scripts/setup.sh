# Sourced by the other scripts. Each function installs something if it is missing, and says so.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

WASM_TARGET=wasm32-unknown-unknown
WASM_BINDGEN_VERSION=0.2.130 # As in Cargo.toml.
TRUNK_VERSION=0.21.14        # Later ones need a newer Rust.
LEPTOSFMT_VERSION=0.1.33     # Another may lay markup out differently.
RUST_VERSION=1.95.0          # The least that builds Polypath, as in Cargo.toml.
NODE_VERSION=20.9.0          # The least that the packages of package-lock.json accept.
TOOLS=${POLYPATH_TOOLS:-$PWD/.tools}
NATIVE_BUILD=${CARGO_TARGET_DIR:-target}
export PATH=$TOOLS/bin:$TOOLS/node/node_modules/.bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { echo "==> $*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() {
  say "$*"
  exit 1
}

# The first x.y.z in what a program says of its version; nothing if it is missing.
version_of() { "$1" --version 2>/dev/null | grep -Eo '[0-9]+\.[0-9]+\.[0-9]+' | head -n 1 || true; }
# Usage: is_at_least PROGRAM VERSION
is_at_least() { printf '%s\n' "$2" "$(version_of "$1")" | sort -C -t . -k 1,1n -k 2,2n -k 3,3n; }

apt_install() {
  has apt-get || fail "Please install the equivalent of these Debian packages, then run this again: $*"
  say "Installing with apt: $*"
  local root=()
  [ "$(id -u)" = 0 ] || root=(sudo)
  ${root[@]+"${root[@]}"} apt-get update -qq
  ${root[@]+"${root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

need_rust() {
  has cc || apt_install build-essential
  if ! has cargo; then
    has curl || apt_install curl ca-certificates
    say "Installing Rust $RUST_VERSION with rustup"
    curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path --default-toolchain "$RUST_VERSION"
  fi
  is_at_least cargo "$RUST_VERSION" && return
  local too_old
  too_old="Polypath needs Rust $RUST_VERSION or later, and $(command -v cargo) is $(version_of cargo)."
  has rustup || fail "$too_old Install rustup (https://rustup.rs), then run this again."
  say "$too_old Using $RUST_VERSION from rustup, for these scripts only"
  rustup run "$RUST_VERSION" cargo --version >/dev/null 2>&1 ||
    rustup toolchain install "$RUST_VERSION" --profile minimal >&2 ||
    fail "rustup could not install Rust $RUST_VERSION. Update Rust, then run this again."
  export RUSTUP_TOOLCHAIN=$RUST_VERSION
  # A system's own cargo may stand before rustup's.
  PATH=$(dirname "$(rustup which cargo)"):$PATH
}

need_wasm_target() {
  [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ] && return
  say "Adding the target $WASM_TARGET with rustup"
  rustup target add "$WASM_TARGET" >&2 ||
    fail "The page needs Rust's standard library for $WASM_TARGET, and rustup could not add it. Install it, then run this again."
}

need_node() {
  has node && has npm || apt_install nodejs npm
  is_at_least node "$NODE_VERSION" && return
  say "Node $(version_of node) is older than $NODE_VERSION. Installing Node 22 into .tools/node/, for these scripts only"
  npm install --prefix "$TOOLS/node" --no-audit --no-fund node@22 >&2 || true
  hash -r
  is_at_least node "$NODE_VERSION" || fail "Please install Node $NODE_VERSION or later, then run this again."
}

need_node_packages() {
  need_node
  [ node_modules/.package-lock.json -nt package-lock.json ] && return
  say "Installing the packages of package-lock.json into node_modules/"
  npm ci --no-audit --no-fund >&2
}

need_browsers() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || apt_install chromium fonts-liberation
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || apt_install firefox-esr
}

need_wasm_bindgen() {
  [ "$(wasm-bindgen --version 2>/dev/null)" = "wasm-bindgen $WASM_BINDGEN_VERSION" ] && return
  say "Installing wasm-bindgen $WASM_BINDGEN_VERSION into .tools/ (about two minutes)"
  cargo install wasm-bindgen-cli --version "$WASM_BINDGEN_VERSION" --bin wasm-bindgen --debug --force --root "$TOOLS"
}

need_trunk() {
  [ "$(version_of trunk)" = "$TRUNK_VERSION" ] && return
  say "Installing Trunk $TRUNK_VERSION into .tools/ (about five minutes)"
  cargo install trunk --version "$TRUNK_VERSION" --locked --debug --force --root "$TOOLS"
}

need_leptosfmt() {
  [ "$(version_of leptosfmt)" = "$LEPTOSFMT_VERSION" ] && return
  say "Installing leptosfmt $LEPTOSFMT_VERSION into .tools/ (about two minutes)"
  cargo install leptosfmt --version "$LEPTOSFMT_VERSION" --locked --debug --force --root "$TOOLS"
}

need_python_packages() {
  [ "$TOOLS/python/installed" -nt benches/requirements.txt ] && return
  python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || apt_install python3 python3-venv
  is_at_least python3 3.11.0 || fail "Please install Python 3.11 or later, then run this again."
  say "Installing the packages of benches/requirements.txt into .tools/python/"
  python3 -m venv "$TOOLS/python"
  "$TOOLS/python/bin/pip" install --quiet --disable-pip-version-check -r benches/requirements.txt
  touch "$TOOLS/python/installed"
}
