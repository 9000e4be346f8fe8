#!/bin/sh
# Takes the manual's pictures of the real program, by following docs/guide.md on a display and a
# JACK server of its own. It needs Xvfb, xdotool, jackd and ImageMagick. Look at them afterwards:
# the places below are those of the Dark skin, and must follow its layout.
#
# usage: scripts/screenshot.sh [PROGRAM [FOLDER]]
set -eu
root=$(dirname "$0")/..
program=${1:-$root/bin/surgego}
folder=${2:-$root/docs/pictures}
zoom=150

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

export SURGEGO_HOME JACK_DEFAULT_SERVER=surgego-pictures JACK_NO_START_SERVER=1 JACK_NO_AUDIO_RESERVATION=1
printf '{"skin": "Dark", "zoomPercent": %d}\n' $zoom >"$SURGEGO_HOME/settings.json"
mkdir -p "$folder"

mkfifo "$SURGEGO_HOME/display"
Xvfb -displayfd 1 -screen 0 1600x1200x24 -dpi 96 -nolisten tcp >"$SURGEGO_HOME/display" 2>/dev/null &
started=$!
read -r number <"$SURGEGO_HOME/display"
export DISPLAY=":$number"

jackd --no-realtime -n "$JACK_DEFAULT_SERVER" -d dummy -r 48000 -p 256 >/dev/null 2>&1 &
started="$! $started"
jack_wait -w -t 10 >/dev/null 2>&1

"$program" &
started="$! $started"
window=$(timeout 60 xdotool search --sync --onlyvisible --name ' surgego$')
xdotool mousemove 0 0 windowmove "$window" 10 10 windowfocus --sync "$window" sleep 2

# Places and sizes are in the skin's units, which are pixels at 100 %.
pixels() { echo $(($1 * zoom / 100)); }

point() { xdotool mousemove --window "$window" "$(pixels "$1")" "$(pixels "$2")" sleep 0.3; }

# click X Y [BUTTON]
click() { point "$1" "$2" && xdotool click "${3:-1}" sleep 0.8; }

# drag X Y X Y ...
drag() {
	point "$1" "$2" && xdotool mousedown 1
	while shift 2 && [ $# -gt 0 ]; do point "$1" "$2"; done
	xdotool mouseup 1 sleep 0.5
}

press() { xdotool key --delay 300 "$@" sleep 1; }

# picture NAME [X Y WIDTH HEIGHT]
picture() {
	crop=100%
	[ $# -eq 1 ] || crop=$(pixels "$4")x$(pixels "$5")+$(pixels "$2")+$(pixels "$3")
	sleep 2
	import -window "$window" -crop "$crop" +repage +dither -colors 256 -strip "PNG8:$folder/$1.png"
}

# rest puts the pointer where nothing lights up under it.
rest() { point 400 49; }

rest
xdotool keydown a keydown e keydown g keydown u
picture window
xdotool keyup a keyup e keyup g keyup u

press ctrl+f
press p a d Down
picture browser 0 58 913 330
press Escape ctrl+z

click 62 448 # LFO 1, to select it
click 62 448 # and to arm it
drag 375 228 400 228 # Cutoff
rest
picture modulation 0 187 750 287
press Escape

picture effects 749 58 164 242

press alt+d
drag 400 150 430 240 470 130 520 260 560 200
rest
picture drawing 149 58 757 510
press Escape Escape

click 16 582 # Arp
click 602 582 # +2
drag 580 582 545 582 # Morph
rest
picture tools 0 570 913 24
