# Sourced by the other scripts. Each function installs something if it is missing, and says so.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

WASM_TARGET=wasm32-unknown-unknown
WASM_BINDGEN_VERSION=0.2.130 # As in Cargo.toml.
RUST_VERSION=1.95.0          # Installed where there is no Rust; the least that builds Polypath.
TOOLS=$PWD/.tools
NATIVE_BUILD=${CARGO_TARGET_DIR:-target}
export PATH=$TOOLS/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { echo "==> $*" >&2; }
has() { command -v "$1" >/dev/null; }
fail() {
  say "$*"
  exit 1
}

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
  has cargo && return
  has curl || apt_install curl ca-certificates
  say "Installing Rust $RUST_VERSION with rustup"
  curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --no-modify-path --default-toolchain "$RUST_VERSION"
}

need_node() {
  has node && has npm || apt_install nodejs npm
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

has_wasm_target() { [ -d "$(rustc --print sysroot)/lib/rustlib/$WASM_TARGET" ]; }

# Runs a cargo subcommand on the page. Where rustup cannot supply the WebAssembly target, or POLYPATH_DEBIAN_RUST is
# set, Debian's Rust builds the standard library from source.
wasm_cargo() {
  local subcommand=$1
  shift
  set -- "$subcommand" --locked --lib --target "$WASM_TARGET" --no-default-features --features web "$@"
  if [ -z "${POLYPATH_DEBIAN_RUST:-}" ] && ! has_wasm_target && [ ! -d target/page-debian ] && has rustup; then
    say "Adding the target $WASM_TARGET with rustup"
    rustup target add "$WASM_TARGET" || say "rustup could not fetch it, so Debian's Rust will be used"
  fi
  if [ -z "${POLYPATH_DEBIAN_RUST:-}" ] && has_wasm_target; then
    WASM_BUILD=$PWD/target/page
    CARGO_TARGET_DIR=$WASM_BUILD cargo "$@"
    return
  fi
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy) linker
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
  linker=$(rustc --print sysroot)/lib/rustlib/$(rustc --print host-tuple)/bin/rust-lld
  # A folder of its own, or the two compilers would evict each other's work.
  WASM_BUILD=$PWD/target/page-debian
  PATH=/usr/bin:$PATH CARGO_TARGET_DIR=$WASM_BUILD RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort \
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker /usr/bin/cargo "$@"
}

need_python_packages() {
  [ "$TOOLS/python/installed" -nt benches/requirements.txt ] && return
  python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || apt_install python3 python3-venv
  say "Installing the packages of benches/requirements.txt into .tools/python/"
  python3 -m venv "$TOOLS/python"
  "$TOOLS/python/bin/pip" install --quiet --disable-pip-version-check -r benches/requirements.txt
  touch "$TOOLS/python/installed"
}
