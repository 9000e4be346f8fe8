#!/bin/sh
# Makes a tarball of dist/ in packages/, and where dpkg's tools are, a .deb. 'make package' runs it.
# DEBFULLNAME and DEBEMAIL name the maintainer, who otherwise is the author of the last commit.
set -eu
umask 022
version=$(dist/bin/surgego version | sed -n '1s/^surgego \([^,]*\),.*/\1/p')
SOURCE_DATE_EPOCH=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct 2>/dev/null || date +%s)}
export SOURCE_DATE_EPOCH
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
rm -rf packages
mkdir packages

name=surgego-$version-$(go env GOOS)-$(go env GOARCH)
cp -R dist "$work/$name"
tar -C "$work" --owner=0 --group=0 --numeric-owner -czf "packages/$name.tar.gz" "$name"
echo "Made packages/$name.tar.gz."

if ! command -v dpkg-shlibdeps >/dev/null; then
	echo "A .deb needs dpkg-shlibdeps, which is in dpkg-dev."
	exit 0
fi

maintainer="${DEBFULLNAME:-$(git log -1 --format=%an)} <${DEBEMAIL:-$(git log -1 --format=%ae)}>"
root=$work/debian/surgego
share=$root/usr/share
docs=$share/doc/surgego
DESTDIR=$root PREFIX=/usr dist/install.sh >/dev/null
mkdir -p "$root/DEBIAN" "$share/lintian/overrides"

# Debian has its own places for licences and for zsh's completions, and compresses some texts.
rm "$docs/LICENSE"
go run ./scripts/release debian-copyright >"$docs/copyright"
mv "$share/zsh/site-functions" "$share/zsh/vendor-completions"
cp scripts/packaging/lintian-overrides "$share/lintian/overrides/surgego"
printf 'surgego (%s) unstable; urgency=medium\n\n  * Built from the source of this version.\n\n -- %s  %s\n' \
	"$version" "$maintainer" "$(date -uR -d "@$SOURCE_DATE_EPOCH")" >"$docs/changelog"
gzip -9n "$docs/changelog" "$share/man/man1/surgego.1"

: >"$work/debian/control" # dpkg-shlibdeps wants one
libraries=$(cd "$work" && find debian/surgego/usr -type f \( -perm -u+x -o -name '*.so' -o -name '*.clap' \) -exec dpkg-shlibdeps --warnings=0 -O {} +)
architecture=$(dpkg --print-architecture)
# The window loads the X libraries at the end of Depends only as it opens, so dpkg-shlibdeps misses them.
cat >"$root/DEBIAN/control" <<END
Package: surgego
Version: $version
Architecture: $architecture
Maintainer: $maintainer
Installed-Size: $(du -sk --apparent-size "$root/usr" | cut -f1)
Depends: ${libraries#shlibs:Depends=}, libxcursor1, libxi6, libxinerama1, libxrandr2, libxxf86vm1
Recommends: luajit, rtkit, xdg-utils
Section: sound
Priority: optional
Description: desktop synthesizer that opens Surge XT's files
 surgego plays from a MIDI or MPE keyboard, on PipeWire, PulseAudio, ALSA or
 JACK. It opens Surge XT's patches, presets, wavetables, tunings and skins, and
 adds samples and grains, a search by sound, and set lists for the stage. It
 also renders MIDI files from the command line.
 .
 It is a program of its own, and an LV2, VST3 and CLAP plug-in. It is an
 independent work.
END
(cd "$root" && find usr -type f -print0 | LC_ALL=C sort -z | xargs -0 md5sum >DEBIAN/md5sums)
deb=packages/surgego_${version}_$architecture.deb
dpkg-deb --root-owner-group -Zxz -z3 --build "$root" "$deb" >/dev/null
echo "Made $deb."
