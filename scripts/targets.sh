# shellcheck shell=bash disable=SC2154 # $tools is from tools.sh.
# Builds for other platforms. Source it after tools.sh.

# Runs a command of cargo or maturin that builds for the target $1. Where rustup cannot add that
# target, Debian's Rust builds its standard library from the sources.
with_target() {
    local target=$1 root=$tools/rust-web programs
    if has_target "$target" || { [[ ! -d $root ]] && timeout 60 rustup target add "$target" 2>/dev/null; }; then
        "${@:2}"
        return
    fi
    [[ -d $root ]] || unpack_debian_rust "$root" "$target"
    # Debian's Rust comes without a linker for WebAssembly, and without rust-objcopy.
    programs=lib/rustlib/$(rustc --print host-tuple)/bin
    mkdir -p "$root/usr/$programs"
    ln -sf "$(rustc --print sysroot)/$programs/rust-objcopy" "$root/usr/$programs/"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(rustc --print sysroot)/$programs/rust-lld \
        LD_LIBRARY_PATH=$root/usr/lib/$(gcc -print-multiarch):$root/usr/lib \
        RUSTC=$root/usr/bin/rustc RUSTC_BOOTSTRAP=1 PATH=$root/usr/bin:$PATH \
        "${@:2}" -Zbuild-std=std,panic_abort
}

has_target() {
    [[ -d $(rustc --print target-libdir --target "$1") ]]
}

# Unpacks Debian's newest Rust and its sources in $1, with the libraries that this machine lacks.
# $2 is the target that needs them.
unpack_debian_rust() {
    local packages archive sudo=()
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    mapfile -t packages < <(
        apt-get install --simulate --reinstall --no-install-recommends rustc-web cargo-web rust-web-src |
            awk '$1 == "Inst" { print $2 }'
    )
    if ((${#packages[@]} == 0)); then
        echo "No compiler for $2 was found. Run: rustup target add $2" >&2
        exit 1
    fi
    rm -rf "$1.part"
    mkdir -p "$1.part"
    (cd "$1.part" && apt-get download -qq "${packages[@]}" 2>/dev/null)
    for archive in "$1.part"/*.deb; do
        dpkg-deb --extract "$archive" "$1.part"
        rm "$archive"
    done
    mv "$1.part" "$1"
}
