# Shared by the project's scripts.

# Installs the Debian packages that are missing. Elsewhere, says what to install and goes on.
debian_packages() {
    local missing=() package root=()
    if ! command -v apt-get >/dev/null; then
        echo "note: this needs what Debian calls: $*" >&2
        return
    fi
    for package in "$@"; do
        dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || root=(sudo)
    "${root[@]}" apt-get update -qq
    "${root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Makes target/venv with the Python tools for development, and activates it.
python_tools() {
    local venv=$PWD/target/venv
    if ! cmp -s pyproject.toml "$venv/pyproject.toml"; then
        python3 -m venv "$venv"
        "$venv/bin/python" -m pip install --quiet 'pip>=25.1'
        "$venv/bin/python" -m pip install --quiet --group dev
        cp pyproject.toml "$venv/"
    fi
    export VIRTUAL_ENV=$venv PATH=$venv/bin:$PATH
}
