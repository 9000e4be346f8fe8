#!/bin/sh
# Maximises, zooms and moves the real window under the Openbox window manager, also with a scaled
# desktop and a Russian keyboard.
set -eu
cd "$(dirname "$0")/../.."

scripts/packages.sh test
if ! command -v openbox >/dev/null || ! command -v wmctrl >/dev/null || ! command -v xwininfo >/dev/null || ! command -v setxkbmap >/dev/null; then
	sudo=
	[ "$(id -u)" = 0 ] || sudo=sudo
	$sudo apt-get update -qq
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends openbox wmctrl x11-utils x11-xkb-utils
fi
go test -v -count 1 -run '^TestUnderAWindowManager' ./gui -manager
