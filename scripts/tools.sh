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
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# Makes $tools/python, with the packages of requirements.txt.
need_python() {
    cmp -s scripts/requirements.txt "$tools/python/requirements.txt" && return
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    python3 -m venv --clear "$tools/python"
    "$tools/python/bin/pip" install -q --disable-pip-version-check -r scripts/requirements.txt
    cp scripts/requirements.txt "$tools/python/"
}

# Installs a version of a crate's program in $tools/cargo/bin. It runs briefly, so it is not optimised.
need_crate() {
    grep -qs "^\"$1 $2 " "$tools/cargo/.crates.toml" ||
        cargo install --quiet --locked --debug --root "$tools/cargo" "$1@$2"
}
