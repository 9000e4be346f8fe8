#!/bin/sh
# Builds and checks the Python package. The Makefile calls it, with Go's flags set.
# Usage: wheel.sh build FOLDER [LEVEL]   the wheel, for every CPU or only for one GOAMD64
#        wheel.sh test LEVEL             test such a wheel, outside the checkout, against $SURGEGO_BIN
#        wheel.sh lint                   check types and style
set -eu
cd "$(dirname "$0")/.."

# Debian's packages serve its own Python, which need not be the first on the PATH.
if [ -z "${PYTHON:-}" ]; then
	PYTHON=python3
	[ ! -f /etc/debian_version ] || PYTHON=/usr/bin/python3
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

build() {
	cp -R python "$work/source"
	cp LICENSE "$work/source"
	package=$work/source/surgego levels=v1
	if [ "$(go env GOARCH)" = amd64 ]; then
		levels=${2:-v1 v3 v4}
		${CC:-cc} -O2 -shared -fPIC -o "$package/cpulevel.so" python/cpulevel.c
	fi
	for level in $levels; do
		experiment=$GOEXPERIMENT
		[ "$(go env GOARCH)$level" != amd64v1 ] || experiment=
		# A shared library shares no compiled package with the program. Without debugging
		# information, and with fewer collections in the compiler, that takes less time.
		GOGC=400 GOAMD64=$level GOEXPERIMENT=$experiment CGO_LDFLAGS='' go build -buildmode=c-shared \
			-gcflags=all=-dwarf=false -ldflags='-s -w' -o "$package/libsurgego-$level.so" ./cmd/libsurgego
	done
	"$PYTHON" -m pip wheel --quiet --no-index --no-deps --no-build-isolation --wheel-dir "$1" "$work/source"
}

case $1 in
build)
	build "$2" "${3:-}"
	ls "$2"/surgego-*.whl
	;;
test)
	build "$work" "$2"
	"$PYTHON" -m venv --without-pip --system-site-packages "$work/venv" # NumPy and pip are the system's
	"$work/venv/bin/python" -m pip install --quiet --no-index "$work"/surgego-*.whl
	cd "$work/source/tests"
	"$work/venv/bin/python" -m unittest
	;;
lint)
	cd python
	"$PYTHON" -m flake8 --max-line-length 130
	"$PYTHON" -m mypy --strict --cache-dir "$work" .
	;;
esac
