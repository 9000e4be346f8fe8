#!/bin/sh
# Cross-builds the installer and the portable zip for Windows into packages/. 'make windows' runs it.
# WINDOWS_LEVELS=v3 makes only that build, for a quicker trial.
set -eu
umask 022
here=scripts/packaging/windows
. $here/cross.sh
levels=${WINDOWS_LEVELS:-v1 v3 v4}
version=$("$SURGEGO_BIN" version | sed -n '1s/^surgego \([^,]*\),.*/\1/p')
numbers=$(echo "$version" | sed 's/[^0-9.].*//; s/\./,/g'),0
name=surgego-$version-windows-amd64
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tree=$work/$name
mkdir -p packages "$tree/libexec"

go build -o "$work/release" ./scripts/release
"$work/release" windows-icon "$work/surgego.ico"
sed "s/@VERSION@/$version/; s/@NUMBERS@/$numbers/" $here/surgego.rc >"$work/surgego.rc"
x86_64-w64-mingw32-windres -I "$work" -I $here -O coff "$work/surgego.rc" "$work/resources.o"

# build LEVEL PACKAGE FILE [LINKER FLAG] makes a program with the icon, version and manifest.
build() (
	export GOAMD64="$1"
	[ "$1" != v1 ] || export GOEXPERIMENT=
	flags="-s -w -X main.checkoutVersion=v$version -linkmode=external -extldflags=$work/resources.o ${4:-}"
	for_windows go build -ldflags "$flags" -o "$tree/$3" "./$2"
)
for level in $levels; do
	build "$level" cmd/surgego "libexec/surgego-$level.exe"
done
lowest=${levels%% *}
build "$lowest" $here/starter surgego.exe -H=windowsgui
build "$lowest" $here/starter surgego.com

cp -R README.md docs "$tree/"
rm "$tree/docs/docs.go"
cp LICENSE "$tree/LICENSE.txt"
{
	for_windows "$work/release" copyright
	printf "\nMinGW-w64's runtime is linked in too, on these terms.\n\n"
	cat /usr/share/doc/mingw-w64-common/copyright
} >"$tree/copyright.txt"

# The uninstaller removes what was installed by name, and so nothing that a user has put beside it.
# shellcheck disable=SC2016
(cd "$tree" && find . -mindepth 1 -depth \( -type d -printf 'RMDir' -o -printf 'Delete' \) -printf ' "$INSTDIR/%P"\n') |
	tr / "\\\\" >"$work/remove.nsh"

rm -f packages/surgego-*-windows-amd64.zip packages/surgego-*-setup.exe
packages=$PWD/packages
(cd "$work" && zip -qrX "$packages/$name.zip" "$name")
makensis -V2 -WX -DVERSION="$version" -DTREE="$tree" -DWORK="$work" -DSETUP="$packages/surgego-$version-setup.exe" $here/setup.nsi
echo "Made packages/$name.zip and packages/surgego-$version-setup.exe."
