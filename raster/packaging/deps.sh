#!/bin/sh
# Installs the Debian packages that the build, the tests, the linters and the benchmarks need. The
# arguments are the goals that make will go on to; goals that only build need only the first group.
set -eu

to_build="gcc make libc6-dev pkg-config libstb-dev libdeflate-dev libexpat1-dev libyajl-dev
    libharfbuzz-dev libfribidi-dev libfreetype-dev libfontconfig-dev libpng-dev libtiff-dev libsdl2-dev fonts-dejavu-core"
to_package="python3-dev python3-numpy python3-setuptools python3-wheel python3-pip python3-venv python3-build"
to_test="$to_package g++ libgeotiff-dev python3-rasterio libcmocka-dev locales-all fonts-inter-variable fonts-cantarell python3-pytest
    python3-fonttools python3-brotli python3-pil xvfb xauth xdotool xclip x11-xkb-utils parallel groff-base git cmake
    python3-shapely python3-matplotlib
    python3-dask python3-distributed python3-geopandas python3-opencv"
to_check="clang clang-format clang-tidy flake8 mypy libclang-rt-dev gcc-aarch64-linux-gnu libc6-dev-arm64-cross
    qemu-user librsvg2-bin gdal-bin
    chromium fonts-noto-core libagg-dev libcairo2-dev libgeos-dev"

to_port="clang llvm lld wasi-libc libclang-rt-dev-wasm32 nodejs musl-tools qemu-user gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
    gcc-s390x-linux-gnu libc6-dev-s390x-cross
    gcc-i686-linux-gnu libc6-dev-i386-cross gcc-mingw-w64-x86-64-win32 wine wine64"

wanted=$to_build
for goal in "${@:-everything}"; do
    case $goal in
    all | demo | view | install) ;;
    amalgamation) wanted="$wanted python3" ;;
    wheel) wanted="$wanted $to_package" ;;
    test-ports) wanted="$wanted $to_port" ;;
    everything) wanted="$wanted $to_test $to_check $to_port" ;;
    test) wanted="$wanted $to_test" ;;
    *) wanted="$wanted $to_test $to_check" ;;
    esac
done

if ! command -v apt-get >/dev/null; then
    printf 'There is no apt here. Install your system'\''s equivalents of these Debian packages.\n\n'
    printf 'To build (only a C compiler, make and libstb-dev are required):\n    %s\n' "$to_build"
    printf 'To test:\n    %s\nFor the linters, the other checks and the benchmarks:\n    %s\n' "$to_test" "$to_check"
    printf 'For the ports:\n    %s\n' "$to_port"
    exit 0
fi

missing=
for package in $wanted; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
echo "Installing:$missing"
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
