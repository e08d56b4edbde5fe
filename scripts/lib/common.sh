# shellcheck shell=bash
# Sourced by the other scripts: installs Debian packages and builds under .build/.
# It prints to standard error only, and never changes the working directory.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../.." && pwd)

build_packages=(gcc libc6-dev cmake ninja-build pkgconf libgdal-dev libproj-dev libgeos-dev
    libqhull-dev libjansson-dev libinih-dev libuchardet-dev liblbfgs-dev libjs-leaflet
    libexpat1-dev coinor-libcbc-dev zlib1g-dev libbz2-dev)

# shellcheck disable=SC2034 # for the scripts that source this one
test_packages=(libcmocka-dev locales chromium parallel)

say() {
    printf '%s\n' "$*" >&2
}

die() {
    say "${0##*/}: $*"
    exit 1
}

as_root() {
    if [[ $EUID -eq 0 ]]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        die "sudo is not installed; run this as root, then try again: $*"
    fi
}

# Prints those of the named Debian packages that are not installed.
missing_packages() {
    local installed package
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || printf '%s ' "$package"
    done
}

# need_packages PACKAGE...: installs those that are missing. Other systems are told their names.
need_packages() {
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        say "This is not Debian, so nothing is installed. The equivalents of these are needed: $*"
        return
    fi
    local missing
    read -ra missing <<<"$(missing_packages "$@")"
    ((${#missing[@]})) || return 0
    say "Installing ${missing[*]}"
    as_root apt-get update -qq </dev/null >&2 || say "Going on with the package lists at hand."
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -q --no-install-recommends "${missing[@]}" </dev/null >&2 ||
        die "could not install ${missing[*]}"
}

# Runs a command, and shows what it printed only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1) || {
        say "$output"
        return 1
    }
}

# configure NAME [CMAKE_OPTION]...: prepares .build/NAME, unless it has these options already.
configure() {
    local folder=$root/.build/$1
    shift
    local wanted="$root $*"
    need_packages "${build_packages[@]}"
    mkdir -p "$folder"
    (
        flock 9
        [[ -f $folder/options && $(<"$folder/options") == "$wanted" ]] && exit
        rm -f "$folder/options" "$folder/CMakeCache.txt"
        quietly cmake -S "$root" -B "$folder" -G Ninja "$@" || exit
        printf '%s\n' "$wanted" >"$folder/options"
    ) 9>"$folder/lock" || die "CMake could not configure $folder"
}

# The build that is run and packaged: optimised, and without the tests.
configure_release() {
    configure release -DBUILD_TESTING=OFF -DCMAKE_INSTALL_PREFIX=/usr
}

# build NAME [TARGET]...: builds the targets, or everything, in a configured .build/NAME.
build() {
    local folder=$root/.build/$1
    shift
    (
        flock 9
        # Ninja's own progress is for a person at a terminal, waiting for the first build.
        if [[ -t 2 && ! -f $folder/libh2plan_core.a ]]; then
            ninja -C "$folder" "$@" >&2
        else
            quietly ninja -C "$folder" "$@"
        fi
    ) 9>"$folder/lock" || die "the build failed in $folder"
}
