# Sourced first by every script: strict mode, the tools on PATH, the checkout as working directory.
set -euo pipefail
. "$(dirname "${BASH_SOURCE[0]}")/../env"
cd "$inducible_root"

wasm_target=wasm32-unknown-unknown
target_dir=${CARGO_TARGET_DIR:-$inducible_root/target}

say() { printf '==> %s\n' "$*" >&2; }

fail() {
  printf 'error: %s\n' "$*" >&2
  exit 1
}

has() { command -v "$1" >/dev/null; }

# quietly PROBLEM COMMAND...: hides the command's output unless it fails, and then ends with PROBLEM.
quietly() {
  local problem=$1 output
  shift
  output=$("$@" 2>&1 </dev/null) && return
  printf '%s\n' "$output" | tail -n 40 >&2
  fail "$problem"
}

# run_typescript FILE ARGUMENT...: Node 20 reads no TypeScript itself.
run_typescript() {
  local program
  program=$(esbuild "$1" --bundle --platform=node --format=esm --packages=external --log-level=warning)
  shift
  printf '%s\n' "$program" | node --input-type=module - "$@"
}

# For WebAssembly that is published. SIMD makes it smaller, and all supported browsers have it. Panic messages
# carry the paths of source files, which should not be those of the machine that built them.
set_published_flags() {
  local flags=(${RUSTFLAGS:-} -Ctarget-feature=+simd128) sources
  flags+=("--remap-path-prefix=$HOME=home" "--remap-path-prefix=$inducible_root=inducible")
  flags+=("--remap-path-prefix=$(rustc --print sysroot)/lib/rustlib/src/rust=rust")
  # A first build has yet to make the folders below.
  quietly "Cargo could not fetch the crates in Cargo.lock." cargo fetch --locked --target "$wasm_target"
  for sources in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*; do
    flags+=("--remap-path-prefix=$sources=crates")
  done
  CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")
  export CARGO_ENCODED_RUSTFLAGS
}
