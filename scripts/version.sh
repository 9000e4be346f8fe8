#!/bin/sh
# Prints the checkout's version as Go's modules would name it: its tag, or else its commit's time and
# hash. Outside a git checkout it prints nothing.
[ -e .git ] || exit 0
version=$(git describe --tags --exact-match --match 'v[0-9]*' 2>/dev/null ||
	TZ=UTC git log -1 --abbrev=12 --date=format-local:%Y%m%d%H%M%S --format=v0.0.0-%cd-%h 2>/dev/null) || exit 0
git diff --quiet HEAD || version=$version+dirty
echo "$version"
