# What scripts/setup takes from Debian's packages, for machines where rustup cannot download.

# quoted WORD...: as a shell would read them back, each after a space.
quoted() {
  local word
  for word; do
    if [[ $word =~ ^[[:alnum:]_./=-]+$ ]]; then printf ' %s' "$word"; else printf " '%s'" "${word//\'/\'\\\'\'}"; fi
  done
}

# as_root PURPOSE COMMAND...: runs the command as root. It takes sudo only if the user agrees to this very
# command; where there is no terminal to ask on, it prints the command and stops.
as_root() {
  local purpose=$1 answer
  shift
  if [ "$(id -u)" = 0 ]; then
    quietly "$purpose That failed, for the reason above." "$@"
    return
  fi
  printf '%s This takes root:\n\n    sudo%s\n\n' "$purpose" "$(quoted "$@")" >&2
  if ! has sudo || ! { : </dev/tty; } 2>/dev/null; then
    fail "Run the command above, and then run this again."
  fi
  read -r -p "Run it now? [y/N] " answer </dev/tty || true
  [[ $answer == [yY]* ]] || fail "Nothing was run as root. Run the command above, and then run this again."
  sudo "$@" </dev/tty || fail "$purpose That failed, for the reason above."
}

# apt_install ADVICE PACKAGE...: ADVICE says what to do on a system where this cannot work.
apt_install() {
  local advice=$1
  shift
  has apt-get || fail "$advice (This system has no apt-get to install $*.)"
  say "Installing Debian's $*"
  local apt="apt-get -y"
  # Root may be running unattended, and should neither hang on a source nor fail on a lock.
  [ "$(id -u)" != 0 ] || apt+=" -o Acquire::Retries=1 -o Acquire::http::Timeout=20 -o DPkg::Lock::Timeout=300"
  # One dead source should not matter if the packages come from another, so a failed update is passed over.
  as_root "$advice" sh -c "$apt -qq update; DEBIAN_FRONTEND=noninteractive $apt install --no-install-recommends $*"
}

# Debian has a recent compiler and the source of its standard library, but no wasm32 build of that.
install_debian_rust() {
  local advice="Rust needs the $wasm_target target: run 'rustup target add $wasm_target' with a network."
  local tool llvm
  if [ ! -x /usr/bin/cargo-clippy ] || [ ! -d /usr/lib/rustlib/src/rust/library ]; then
    apt_install "$advice" rustc-web cargo-web rust-web-src rust-web-clippy
  fi
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  has "lld-$llvm" || apt_install "$advice" "lld-$llvm"

  mkdir -p "$inducible_debian_rust"
  for tool in cargo cargo-clippy clippy-driver rustc rustdoc; do
    ln -sf "/usr/bin/$tool" "$inducible_debian_rust/"
  done
  ln -sf "$(command -v "lld-$llvm")" "$inducible_debian_rust/rust-lld"
  hash -r
  targets_wasm || build_standard_library
}

build_standard_library() {
  say "Compiling Rust's standard library for $wasm_target (about 2 minutes)"
  local build=$inducible_tools/standard-library destination=/usr/lib/rustlib/$wasm_target/lib
  rm -rf "$build"
  mkdir -p "$inducible_tools"
  cp -RL /usr/lib/rustlib/src/rust/library "$build"
  # These two point at vendored crates that the package leaves out.
  rm -rf "$build/.cargo" "$build/Cargo.lock"
  # The flags are those of Rust's own build: private crates stay private, and LTO finds its bitcode.
  (
    set_published_flags
    for flag in -Zforce-unstable-if-unmarked -Cembed-bitcode=yes --cap-lints=warn \
      "--remap-path-prefix=$build=library"; do
      CARGO_ENCODED_RUSTFLAGS+=$'\x1f'$flag
    done
    cd "$build"
    quietly "The standard library did not compile, for the reason above." \
      env RUSTC_BOOTSTRAP=1 __CARGO_DEFAULT_LIB_METADATA=sysroot \
      cargo build --package sysroot --features compiler-builtins-mem \
      --release --target "$wasm_target" --target-dir target
  )
  local libraries=$build/libraries
  mkdir "$libraries"
  cp "$build/target/$wasm_target/release/deps/"*.{rlib,rmeta} "$libraries"
  as_root "Debian's Rust looks for the library in $destination." \
    sh -c 'rm -rf "$1" && mkdir -p "$1" && cp "$0"/* "$1"' "$libraries" "$destination"
  rm -rf "$build"
}
