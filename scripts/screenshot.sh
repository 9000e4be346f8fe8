#!/bin/sh
# Takes the README's picture of the real program, playing a chord on a display and a JACK server
# of its own. It needs Xvfb, xdotool, jackd and ImageMagick.
#
# usage: scripts/screenshot.sh [PROGRAM [PICTURE [FILE...]]]
# The files are opened first. SKIN (Dark, Light or a path) and ZOOM (percent) set the look.
set -eu
root=$(dirname "$0")/..
program=${1:-$root/bin/surgego}
picture=${2:-$root/docs/screenshot.png}
shift $(($# < 2 ? $# : 2))

for tool in Xvfb xdotool jackd jack_wait import "$program"; do
	command -v "$tool" >/dev/null || { echo "$0: $tool is missing" >&2; exit 1; }
done

SURGEGO_HOME=$(mktemp -d)
started=
finish() {
	for process in $started; do
		kill "$process" 2>/dev/null && wait "$process" || true
	done
	rm -rf "$SURGEGO_HOME"
}
trap finish EXIT
trap 'exit 1' INT TERM

export SURGEGO_HOME JACK_DEFAULT_SERVER=surgego-screenshot JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
printf '{"skin": "%s", "zoomPercent": %d}\n' "${SKIN:-Dark}" "${ZOOM:-150}" >"$SURGEGO_HOME/settings.json"

mkfifo "$SURGEGO_HOME/display"
Xvfb -displayfd 1 -screen 0 2900x2100x24 -dpi 96 -nolisten tcp >"$SURGEGO_HOME/display" 2>/dev/null &
started=$!
read -r number <"$SURGEGO_HOME/display"
export DISPLAY=":$number"

jackd --no-realtime -n "$JACK_DEFAULT_SERVER" -d dummy -r 48000 -p 256 >/dev/null 2>&1 &
started="$! $started"
jack_wait -w -t 10 >/dev/null 2>&1

"$program" "$@" &
started="$! $started"
window=$(timeout 60 xdotool search --sync --onlyvisible --name ' surgego$')
xdotool mousemove 0 0 windowmove "$window" 10 10 windowfocus --sync "$window" keydown a keydown e keydown g keydown u sleep 2
import -window "$window" -strip "$picture"
