# shellcheck shell=bash
# Installs what the other scripts need. Source it from the root of the repository.

tools=$PWD/target/tools

# Installs those of the given Debian packages that are missing.
need_packages() {
    local package missing=() sudo=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu, so these must be installed already: $*" >&2
        return
    fi
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o DPkg::Lock::Timeout=900 --no-install-recommends "${missing[@]}" >/dev/null
}

# Makes $tools/python, with the packages of requirements.txt.
need_python() {
    cmp -s scripts/requirements.txt "$tools/python/requirements.txt" && return
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    python3 -m venv --clear "$tools/python"
    "$tools/python/bin/pip" install -q --disable-pip-version-check -r scripts/requirements.txt
    cp scripts/requirements.txt "$tools/python/"
}

# Installs cargo-semver-checks in $tools/cargo/bin. It runs briefly, so it is not optimised.
need_semver_checks() {
    local crate=cargo-semver-checks version=0.51.0
    grep -qs "^\"$crate $version " "$tools/cargo/.crates.toml" ||
        cargo install --quiet --locked --debug --root "$tools/cargo" "$crate@$version" \
            --config profile.dev.debug=false --config 'profile.dev.package."*".opt-level=0'
}

# Makes a folder of $tools with Blender as a Python module: install_bpy FOLDER VERSION [PACKAGE...]
install_bpy() {
    local folder=$tools/$1 version=$2
    shift 2
    need_packages libgl1 libopengl0 libxkbcommon0
    [[ ! -f $folder/$version ]] || return 0
    python3.11 -m venv --clear "$folder"
    "$folder/bin/pip" install -q --disable-pip-version-check "bpy==$version" "$@"
    touch "$folder/$version"
}

# Makes $tools/bpy, with Blender 5. It needs Python 3.11 and an older NumPy.
need_bpy() {
    install_bpy bpy 5.0.1
}

# Makes $tools/bpy-4.2, with the oldest Blender that the extension is for, and the NumPy that it has.
need_oldest_bpy() {
    install_bpy bpy-4.2 4.2.0 numpy==1.24.3
}

# Sets VOXLATHE to a release build, unless it names a binary already.
need_voxlathe() {
    [[ -z ${VOXLATHE:-} ]] || return 0
    cargo build --release --locked
    export VOXLATHE=${CARGO_TARGET_DIR:-$PWD/target}/release/voxlathe
}
