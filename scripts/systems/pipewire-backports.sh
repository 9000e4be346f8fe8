#!/bin/bash
# Both trials of PipeWire again, on the much later version in Debian's backports. apt gets lists and
# settings of its own, so the machine's sources stay as they are.
# shellcheck source=/dev/null
. /etc/os-release
export SURGEGO_RIG_CACHE=${SURGEGO_RIG_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/surgego/systems}/backports
apt=$SURGEGO_RIG_CACHE/apt
# shellcheck disable=SC2016
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' "Codename: $VERSION_CODENAME" | head -n 1)
[ -n "$mirror" ] || { echo "This trial needs Debian, with its lists of packages: try apt-get update."; exit 1; }
mkdir -p "$apt/lists/partial"
for suite in "$VERSION_CODENAME" "$VERSION_CODENAME-backports"; do
	echo "deb $mirror $suite main"
done >"$apt/sources.list"
cat >"$apt/config" <<END
Dir::Etc::SourceList "$apt/sources.list";
Dir::Etc::SourceParts "-";
Dir::State::Lists "$apt/lists";
Dir::Cache "$apt";
END
export APT_CONFIG=$apt/config
[ -e "$SURGEGO_RIG_CACHE/has-pipewire" ] || apt-get update -qq || exit 1
echo "APT::Default-Release \"$VERSION_CODENAME-backports\";" >>"$APT_CONFIG"

status=0
for trial in pipewire pipewire-jack; do
	"$(dirname "$0")/$trial.sh" || status=1
done
exit $status
