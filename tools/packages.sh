# shellcheck shell=bash disable=SC2034
# What the project's scripts share: installing Debian and Ubuntu packages, and building.

LIBRARY_PACKAGES=(g++ cmake ninja-build libhwy-dev nlohmann-json3-dev)
# For compressed line lists and opacity tables. The build uses those that it finds.
OPTIONAL_PACKAGES=(libbz2-dev zlib1g-dev liblzma-dev libarchive-dev libhdf5-dev)
COMMAND_PACKAGES=(libcli11-dev libnetcdf-dev)
CATCH_PACKAGE='libcatch2-dev|catch2'
TEST_PACKAGES=("$CATCH_PACKAGE" python3-{numpy,pytest,h5py,netcdf4,xarray})
BENCHMARK_PACKAGES=(libbenchmark-dev libcerf-dev pkg-config python3)
QEMU_PACKAGES=(qemu-user g++-aarch64-linux-gnu)
BOCHS_PACKAGES=(bochs bochs-term bochsbios vgabios busybox-static binutils lz4)

OLDEST_HIGHWAY=1.0.3
OLDEST_HIGHWAY_COMMIT=58746ca5b9f9444a2a3549704602ecc6239f8f41

say() { printf '\n== %s\n' "$*"; }

die() {
  printf '%s: %s\n' "$0" "$*" >&2
  exit 1
}

as_root() {
  if ((EUID == 0)); then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    die "this needs root, and there is no sudo. As root, run: $*"
  fi
}

apt_get() {
  as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get -qq -o DPkg::Lock::Timeout=300 -o Acquire::Retries=3 "$@"
}

update_package_lists() {
  # One unreachable source among several is no reason to stop: installing shows whether it matters.
  apt_get update || echo "Some package lists could not be updated; trying with those there are."
}

# A package whose name differs between releases is written 'NEW|OLD'.
is_installed() {
  local name
  for name in ${1//|/ }; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$name" 2>/dev/null) != installed* ]] || return 0
  done
  return 1
}

name_in_this_release() {
  local name
  for name in ${1//|/ }; do
    [[ $(apt-cache madison "$name") == "" ]] || break
  done
  echo "$name"
}

# install_missing PACKAGE...: names and installs those that are not installed.
install_missing() {
  if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu, so nothing is installed. Their names for what is needed: $*"
    return
  fi
  local package missing=() names=() output
  for package; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]} > 0)) || return 0
  say "Installing missing packages: ${missing[*]//|/ or }"
  update_package_lists
  for package in "${missing[@]}"; do
    [[ $package != *'|'* ]] || package=$(name_in_this_release "$package")
    names+=("$package")
  done
  output=$(apt_get install -y --no-install-recommends "${names[@]}" 2>&1) ||
    die "apt-get could not install ${names[*]}:"$'\n'"$(tail -n 20 <<<"$output")"
}

# Succeeds where Highway's package is too old, as on Ubuntu 22.04.
highway_is_too_old() {
  is_installed libhwy-dev &&
    dpkg --compare-versions "$(dpkg-query -Wf '${Version}\n' libhwy-dev | head -n 1)" \
      lt $OLDEST_HIGHWAY
}

# download_highway FOLDER: the commit's hash vouches for what arrives.
download_highway() {
  [[ ! -f $1/hwy/highway.h ]] || return 0
  say "This system's Highway is older than $OLDEST_HIGHWAY: downloading that release to $1"
  install_missing git ca-certificates
  git init -q "$1"
  git -C "$1" fetch -q --depth 1 https://github.com/google/highway $OLDEST_HIGHWAY_COMMIT ||
    die "the download failed. Unpack Highway $OLDEST_HIGHWAY or later in $1, and run this again."
  git -C "$1" checkout -q $OLDEST_HIGHWAY_COMMIT
}

# configure FOLDER [CMAKE_OPTION...]: a folder that is configured already keeps its generator.
configure() {
  local folder=$1 generator=Ninja
  shift
  command -v ninja >/dev/null || generator="Unix Makefiles"
  if highway_is_too_old; then
    download_highway "$PWD/build-highway"
    set -- "-DVECVOIGT_HIGHWAY_INCLUDE_DIR=$PWD/build-highway" "$@"
  fi
  CMAKE_GENERATOR=$generator cmake -S . -B "$folder" --log-level=WARNING "$@"
}

# build FOLDER [CMAKE_OPTION...]
build() { cmake --build "$@" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"; }
