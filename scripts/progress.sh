#!/bin/sh
# Runs a 'go build -v', and in place of each package's name says which part is being compiled.
# The times are those of docs/install.md, on two cores. Parts that are in Go's cache go unmentioned.
# Usage: progress.sh COMMAND...
set -u

part_of() {
	case $1 in
	github.com/surgego/*) part="surgego itself (about 45 s the first time)" ;;
	modernc.org/*) part="SQLite (about 15 s, once)" ;;
	fyne.io/* | github.com/go-gl/*) part="Fyne and OpenGL, for the window (about 20 s, once)" ;;
	*.*/*) part="the smaller libraries (about 20 s, once)" ;;
	*) part="Go's standard library (about 25 s, once)" ;;
	esac
}

# The command's exit status comes down the pipe as its last line.
{
	"$@" 2>&1
	echo "exit=$?"
} | {
	said=
	while IFS= read -r line; do
		case $line in
		exit=*) exit "${line#exit=}" ;;
		"" | *[!A-Za-z0-9./_~-]*) printf '%s\n' "$line" >&2 ;; # no package's name, so a message
		*)
			part_of "${line#vendor/*/}"
			case $said in
			*"$part"*) ;;
			*) echo "Compiling $part" && said="$said$part" ;;
			esac
			;;
		esac
	done
	exit 1
}
