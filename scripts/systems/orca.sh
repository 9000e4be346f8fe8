#!/bin/sh
# Finds, edits and saves a patch and reads the manual with the keys alone, and checks what the Orca screen reader says.
# Orca does not start while the same user runs another. SURGEGO_ORCA_LOG names a file to keep its log in.
set -eu
cd "$(dirname "$0")/../.."

scripts/packages.sh test
if ! command -v orca >/dev/null || ! command -v openbox >/dev/null || ! command -v dbus-daemon >/dev/null; then
	sudo=
	[ "$(id -u)" = 0 ] || sudo=sudo
	$sudo apt-get update -qq
	$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends orca at-spi2-core dbus openbox
fi
go test -v -count 1 -run '^TestWithOrca' ./gui -orca
